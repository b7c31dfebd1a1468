"""Each folder uses only the layers before it, and no modules use each other in a circle."""

import re
from graphlib import TopologicalSorter

import pytest
from support import ROOT

CRATES = sorted(path.name for path in (ROOT / "crates").iterdir())
LAYERS = {
    "stripfit": ["model", "check", "sawing", "problem", "runtime", "placement", "bounds", "solvers", "entry", "paper"],
    "stripfit-io": ["text", "schema", "error", "images", "read", "draw", "write", "atlas", "frontend"],
}


def sources(crate):
    """The code of each module by its path, without comments, strings and tests."""
    root, modules = ROOT / "crates" / crate / "src", {}
    for file in root.rglob("*.rs"):
        path = file.relative_to(root).with_suffix("").parts
        code = re.sub(r"""//.*|'(?:\\.|[^\\'])'|"(?s:\\.|[^"\\])*\"""", "", file.read_text())
        if path[-1] not in ("tests", "main"):
            modules[path[:-1] if path[-1] in ("mod", "lib") else path] = re.split(r"#\[test]|mod tests {", code)[0]
    return modules


def paths(text):
    """The paths that a `use` tree names."""
    while innermost := re.search(r"([\w:]*){([^{}]*)}", text):
        parts = [innermost[1] + part.strip() for part in innermost[2].split(",") if part.strip()]
        text = text.replace(innermost[0], ",".join(parts))
    return [tuple(path.split(" as ")[0].strip().removesuffix("::self").split("::")) for path in text.split(",")]


def imports(code):
    return [path for tree in re.findall(r"\buse ([^;<]*);", code) for path in paths(tree)]


def resolve(modules, module, path):
    """The module that defines what a path names, through any re-exports. None for another crate's."""
    if path[0] not in ("crate", "super") and (*module, path[0]) not in modules:
        return None
    for name in path:
        if name in ("crate", "super"):
            module = module[:-1] if name == "super" else ()
        elif (*module, name) in modules:
            module = (*module, name)
        else:
            origin = next((path for path in imports(modules[module]) if path[-1] == name and len(path) > 1), None)
            is_defined_here = origin is None or re.search(rf"\b(fn|struct|enum|mod) {name}\b", modules[module])
            return module if is_defined_here else resolve(modules, module, origin)
    return module


def uses(crate):
    """Each pair of a module and another that it uses."""
    modules = sources(crate)
    for module, code in modules.items():
        inline = re.findall(r"(?<![\w:$])\w+(?:::\w+)+", re.sub(r"\buse [^;<]*;|pub\(in .*?\)", "", code))
        for path in imports(code) + [tuple(path.split("::")) for path in inline]:
            if (used := resolve(modules, module, path)) not in (None, module):
                yield module, used


@pytest.mark.parametrize("crate", LAYERS)
def test_a_layer_uses_only_those_before_it(crate):
    layers = LAYERS[crate]
    assert {module[0] for module in sources(crate) if module} == set(layers)
    pairs = [(user, used) for user, used in uses(crate) if user]
    assert len(pairs) > 100
    assert [(user, used) for user, used in pairs if layers.index(used[0]) > layers.index(user[0])] == []


def test_the_checker_shares_nothing_with_a_solver():
    assert {used[0] for user, used in uses("stripfit") if user[:1] == ("check",)} == {"check", "model"}


@pytest.mark.parametrize("crate", CRATES)
def test_no_modules_use_each_other_in_a_circle(crate):
    """Each use counts between the two files or folders that lie side by side, or between a folder and its own file."""
    graph = TopologicalSorter()
    for user, used in uses(crate):
        shared = next((depth for depth, (a, b) in enumerate(zip(user, used, strict=False)) if a != b), None)
        depth = min(len(user), len(used)) if shared is None else shared
        graph.add(*("::".join((*module, "mod.rs")[: depth + 1]) for module in (user, used)))
    assert len(list(graph.static_order())) > 3
