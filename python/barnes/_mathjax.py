"""The library's LaTeX is a page for a document. A notebook sets only mathematics, so here it becomes one array.

It starts from the page, since that is all that a pickled answer has.
"""

import re

_BLOCK = re.compile(
    r"^\\\[ (?P<display>.*?) \\\]$"
    r"|^\\begin\{tabular\}\{(?P<columns>\w*)\}\n(?P<rows>.*?)\n\\end\{tabular\}$"
    r"|^\\(?:begin|end)\{(?:flushleft|center)\}[^\n]*"
    r"|^\\subsection\*\{(?P<heading>[^\n]*)\}$"
    r"|^(?:\\noindent )?(?P<prose>[^\n]+?)(?:\\par)?$",
    re.MULTILINE | re.DOTALL,
)
_TOKEN = re.compile(r"\$(?P<math>(?:\\.|[^$\\])*)\$|(?P<sign>\\text\w+\{\}|\\.)|(?P<words>[^$\\]+)")
#: MathJax expands no commands inside `\text`.
_SIGNS = {
    r"\textbackslash{}": r"\backslash ",
    r"\textasciicircum{}": r"\hat{\ }",
    r"\textasciitilde{}": r"\sim ",
    r"\textbar{}": "|",
}


def _prose(text: str, style: str = "text") -> str:
    def token(found: re.Match[str]) -> str:
        if found["words"]:
            return f"\\{style}{{{re.sub('[{}]', '', found['words'])}}}"
        return _SIGNS.get(found["sign"], found["sign"]) if found["sign"] else f"{{{found['math']}}}"

    return _TOKEN.sub(token, text)


def _row(line: str) -> str:
    cells, _, rule = line.rpartition(r" \\")
    return " & ".join(map(_prose, cells.split(" & "))) + r" \\" + rule


def _block(found: re.Match[str]) -> str:
    if found["display"]:
        return rf"\quad \displaystyle {found['display']}"
    if found["rows"]:
        rows = "\n".join(map(_row, found["rows"].split("\n")))
        return f"\\begin{{array}}{{{found['columns']}}}\n{rows}\n\\end{{array}}"
    return _prose(found["heading"], "textbf") if found["heading"] else _prose(found["prose"] or "")


def mathematics(page: str) -> str:
    blocks = filter(None, map(_block, _BLOCK.finditer(re.sub(r"\\allowbreak ?", "", page))))
    return "\\begin{array}{l}\n" + " \\\\[6pt]\n".join(blocks) + "\n\\end{array}"
