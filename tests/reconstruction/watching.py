from dataclasses import is_dataclass


def _leaves(block, path=()):
    for name, value in vars(block).items():
        if is_dataclass(value):
            yield from _leaves(value, (*path, name))
        else:
            yield block, name, ".".join([*path, name])


def unread_priors(priors, monkeypatch, work):
    """The dotted keys that `work` never reads. Blocks of equal values count as one."""
    leaves, read = list(_leaves(priors)), set()

    def watched(self, name):
        own = object.__getattribute__(self, "__dict__")
        if name in own:
            read.add((tuple(map(repr, (v for v in own.values() if not is_dataclass(v)))), name))
        return object.__getattribute__(self, name)

    with monkeypatch.context() as patch:
        for kind in {type(block) for block, _, _ in leaves}:
            patch.setattr(kind, "__getattribute__", watched)
        work()
    return [
        key
        for block, name, key in leaves
        if (tuple(repr(v) for v in vars(block).values() if not is_dataclass(v)), name) not in read
    ]
