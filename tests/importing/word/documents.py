"""Word documents, built from the markup that Word writes."""

import zipfile
from xml.sax.saxutils import escape

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:o="urn:schemas-microsoft-com:office:office"'
)
BY = 'w:id="1" w:author="Author"'
SUBSCRIPT = '<w:vertAlign w:val="subscript"/>'
EQUATION_EDITOR = '<w:r><w:object><o:OLEObject ProgID="Equation.3"/></w:object></w:r>'


def packed(path, **parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(f"word/{name}.xml", content)
    return path


def docx(folder, *blocks, name="proposal", **others):
    parts = {key: f"<w:{key} {NAMESPACES}>{content}</w:{key}>" for key, content in others.items()}
    document = f"<w:document {NAMESPACES}><w:body>{''.join(blocks)}</w:body></w:document>"
    return packed(folder / f"{name}.docx", document=document, **parts)


def _wrapped(contents, wrap):
    return "".join(one if one.startswith("<") else wrap(one) for one in contents)


def run(text, formatting=""):
    return f'<w:r><w:rPr>{formatting}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def p(*contents, properties="", mark=""):
    marked = f"<w:rPr><w:{mark} {BY}/></w:rPr>" if mark else ""
    return f"<w:p><w:pPr>{properties}{marked}</w:pPr>{_wrapped(contents, run)}</w:p>"


def tracked(kind, *contents):
    inner = _wrapped(contents, run)
    if kind == "del":
        inner = inner.replace("<w:t ", "<w:delText ").replace("</w:t>", "</w:delText>")
    return f"<w:{kind} {BY}>{inner}</w:{kind}>"


def row(*cells, mark=""):
    marked = f"<w:trPr><w:{mark} {BY}/></w:trPr>" if mark else ""
    return f"<w:tr>{marked}{''.join(f'<w:tc>{p(cell)}</w:tc>' for cell in cells)}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def field(instruction, result=None):
    def step(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    shown = "" if result is None else step("separate") + run(result)
    return f"{step('begin')}<w:r><w:instrText>{instruction}</w:instrText></w:r>{shown}{step('end')}"


def mr(text, mark=""):
    inner = f"<m:t>{escape(text)}</m:t>"
    return f"<m:r><w:{mark} {BY}><w:rPr/>{inner}</w:{mark}></m:r>" if mark else f"<m:r>{inner}</m:r>"


def m(tag, *contents, mark="", **settings):
    """An element of an equation, with its settings."""
    given = "".join(f'<m:{key} m:val="{value}"/>' for key, value in settings.items())
    given += f"<m:ctrlPr><w:{mark} {BY}><w:rPr/></w:{mark}></m:ctrlPr>" if mark else ""
    properties = f"<m:{tag}Pr>{given}</m:{tag}Pr>" if given else ""
    return f"<m:{tag}>{properties}{_wrapped(contents, mr)}</m:{tag}>"


def sub(base, subscript, mark=""):
    return m("sSub", m("e", mr(base, mark)), m("sub", mr(subscript, mark)), mark=mark)


def level(depth, form, text, start=1, more=""):
    settings = f'<w:start w:val="{start}"/><w:numFmt w:val="{form}"/><w:lvlText w:val="{text}"/>'
    return f'<w:lvl w:ilvl="{depth}">{settings}{more}</w:lvl>'


def scheme(*levels):
    """Numbering in which list 1 has these levels."""
    one = '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    return f'<w:abstractNum w:abstractNumId="0">{"".join(levels)}</w:abstractNum>{one}'


def numbered(depth, name=1):
    return f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{name}"/></w:numPr>'
