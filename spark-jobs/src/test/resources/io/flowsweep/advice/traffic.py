"""traffic.py SENDER RECEIVER ADDRESS MODE ARGUMENT...: traffic between two network namespaces.

ADDRESS is the receiver's. Sizes are those of IP packets.
"""
import ctypes
import socket
import sys
import threading

SENDER, RECEIVER, ADDRESS, MODE, *ARGUMENTS = sys.argv[1:]
V6 = ":" in ADDRESS
HEADERS = 48 if V6 else 28
CLONE_NEWNET, SO_SNDBUFFORCE, SO_RCVBUFFORCE, UDP_SEGMENT = 0x40000000, 32, 33, 103


def opened(namespace, kind=socket.SOCK_DGRAM):
    with open("/run/netns/" + namespace) as handle:
        if ctypes.CDLL(None, use_errno=True).setns(handle.fileno(), CLONE_NEWNET) != 0:
            raise OSError(ctypes.get_errno(), "cannot enter " + namespace)
    end = socket.socket(socket.AF_INET6 if V6 else socket.AF_INET, kind)
    end.settimeout(60)
    for option in (SO_SNDBUFFORCE, SO_RCVBUFFORCE):
        end.setsockopt(socket.SOL_SOCKET, option, 1 << 25)
    return end


def pair(kind=socket.SOCK_DGRAM):
    sender, receiver = opened(SENDER, kind), opened(RECEIVER, kind)
    receiver.bind((ADDRESS, 0))
    if kind == socket.SOCK_DGRAM:
        sender.connect(receiver.getsockname())
    return sender, receiver


def udp(opener, count):
    """Each side sends `count` packets of 1000 bytes, by turns."""
    sender, receiver = pair()
    receiver.connect(sender.getsockname())
    turns = [(sender, receiver), (receiver, sender)]
    for source, target in (turns if opener == "sender" else turns[::-1]) * int(count):
        source.send(bytes(1000 - HEADERS))
        target.recv(2000)


def tcp(opener, size):
    """The sender sends `size` bytes of payload."""
    sender, receiver = pair(socket.SOCK_STREAM)
    if opener == "sender":
        receiver.listen()
        sender.connect(receiver.getsockname())
        receiver = receiver.accept()[0]
    else:
        route = pair()[0]
        sender.bind((route.getsockname()[0], 0))
        sender.listen()
        receiver.connect(sender.getsockname())
        sender = sender.accept()[0]
    threading.Thread(target=sender.sendall, args=(bytes(int(size)),), daemon=True).start()
    left = int(size)
    while left:
        left -= len(receiver.recv(left) or sys.exit("the connection ended early"))


def flood(count, size, merged):
    """Sends `count` times `merged` packets as one, and waits for none but a first of 1000 bytes."""
    sender, receiver = pair()
    sender.send(bytes(1000 - HEADERS))
    receiver.recv(2000)
    if int(merged) > 1:
        sender.setsockopt(socket.IPPROTO_UDP, UDP_SEGMENT, int(size) - HEADERS)
    payload = bytes((int(size) - HEADERS) * int(merged))
    for _ in range(int(count)):
        sender.send(payload)


def order(wanted, *flows):
    """Sends each DSCP:COUNT:SIZE in turn, and prints the flow of each packet as they arrive.

    A bar marks where all had been sent. `wanted` packets follow it.
    """
    first, receiver = pair()
    first.send(b"?")
    receiver.recv(2000)
    for index, flow in enumerate(flows):
        dscp, count, size = map(int, flow.split(":"))
        sender = opened(SENDER)
        option = (socket.IPPROTO_IPV6, socket.IPV6_TCLASS) if V6 else (socket.IPPROTO_IP, socket.IP_TOS)
        sender.setsockopt(*option, dscp << 2)
        for _ in range(count):
            sender.sendto(bytes([index]) * (size - HEADERS), receiver.getsockname())
    receiver.setblocking(False)
    try:
        while True:
            print(receiver.recv(2000)[0], end="")
    except BlockingIOError:
        receiver.settimeout(60)
    print("|" + "".join(str(receiver.recv(2000)[0]) for _ in range(int(wanted))))


{"udp": udp, "tcp": tcp, "flood": flood, "order": order}[MODE](*ARGUMENTS)
