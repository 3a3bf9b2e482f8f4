"""The other ways of saying which radios transmit together."""

import re
from dataclasses import replace

from rfreport.spec.nodes import Block, Items, Node, Text, listed
from rfreport.spec.spellings import vocabulary
from rfreport.spec.words import squash


def as_groups(node: Node, radios: Node) -> Node:
    """`yes`, a bare list of names, and `- Wi-Fi + BLE` are each one group."""
    names = [
        radio.entries["name"].value
        for radio in listed(radios)
        if isinstance(radio, Block) and "name" in radio.entries
    ]
    if isinstance(node, Text) and re.fullmatch(vocabulary.ALL_TOGETHER, squash(node.text)):
        if len(names) == len(listed(radios)) > 1:
            return Items(node.at, (Items(node.at, tuple(replace(n, at=node.at) for n in names)),))
        return replace(node, text="")
    known = {name.text.casefold() for name in names if isinstance(name, Text)}
    items = listed(node)
    texts = [item for item in items if isinstance(item, Text)]
    if len(texts) == len(items) > 1 and all(text.text.casefold() in known for text in texts):
        return Items(node.at, (node,))

    def group(item: Node) -> Node:
        if not isinstance(item, Text) or item.text.casefold() in known:
            return item
        parts = re.split(r"\s*[+,&]\s*| and ", item.text)
        return Items(item.at, tuple(Text(item.at, part) for part in parts)) if parts[1:] else item

    groups = tuple(map(group, items))
    return node if groups == items else Items(node.at, groups)
