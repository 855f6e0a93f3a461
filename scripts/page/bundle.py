"""Joins the page and the machines into one file: bundle.py MACHINES.wasm simpl.html."""

import base64
import hashlib
import re
import sys
import zlib
from pathlib import Path

HERE = Path(__file__).parent
PAGE = HERE / "../../src/tools/web/page"
IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./(\w+)\.js";\n', re.MULTILINE)
EXPORT = re.compile(r"^export ((?:async )?(?:function|const|class) (\w+))", re.MULTILINE)
STYLESHEET = re.compile(r' *<link rel="stylesheet" href="/(\w+\.css)">\n')


def add_module(name: str, modules: dict[str, str]) -> None:
    """Adds a module after those that it imports, as a function that gives its exports."""
    if name in modules:
        return
    text = ((HERE if name == "transport" else PAGE) / f"{name}.js").read_text("utf-8")
    for _, imported in IMPORT.findall(text):
        add_module(imported, modules)
    exports = ", ".join(exported for _, exported in EXPORT.findall(text))
    body = EXPORT.sub(r"\1", IMPORT.sub(r"const \1 = module_\2;\n", text))
    modules[name] = f"const module_{name} = (() => {{\n{body}return {{ {exports} }};\n}})();\n"


def encoded(data: bytes) -> str:
    """Bytes in base 64."""
    return base64.b64encode(data).decode()


def policy(script: str, style: str) -> str:
    """Allows this one script and this one style, and no request to anywhere."""
    script_hash, style_hash = (encoded(hashlib.sha256(text.encode()).digest()) for text in (script, style))
    return (
        f"default-src 'none'; script-src 'sha256-{script_hash}' 'wasm-unsafe-eval'; "
        f"style-src 'sha256-{style_hash}'; img-src data:; worker-src blob:; "
        "base-uri 'none'; form-action 'none'"
    )


def bundle(machines: bytes) -> str:
    """The whole page."""
    page = (PAGE / "index.html").read_text("utf-8")
    modules: dict[str, str] = {}
    add_module("main", modules)
    script = "".join(modules.values())
    style = "".join((PAGE / name).read_text("utf-8") for name in STYLESHEET.findall(page))
    icon = f"data:image/svg+xml;base64,{encoded((PAGE / 'icon.svg').read_bytes())}"
    charset = '<meta charset="utf-8">'
    guard = f'<meta http-equiv="Content-Security-Policy" content="{policy(script, style)}">'
    embedded = (
        f"<style>{style}</style>\n"
        f'<script type="text/plain" id="worker">{(HERE / "worker.js").read_text("utf-8")}</script>\n'
        f'<script type="text/plain" id="machines">{encoded(zlib.compress(machines))}</script>\n'
        f'<script type="module">{script}</script>'
    )
    page = STYLESHEET.sub("", page).replace("/icon.svg", icon).replace(charset, charset + guard)
    return page.replace('<script type="module" src="/main.js"></script>', embedded)


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(bundle(Path(sys.argv[1]).read_bytes()).encode())
