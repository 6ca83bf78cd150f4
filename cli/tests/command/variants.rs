//! Ordinary ways to save a table all give the picks of the clean file.

use crate::MARKERS;
use crate::call::{call, output};
use crate::formats::bgzf;

const STOPS: &str = "0.0\tTokyo\n6.8\tShinagawa\n76.7\tOdawara\n95.4\tAtami\n111.3\tMishima\n";
const RECORDS: &str = "station,time\nA,2026-03-04T10:00:00\nA,2026-03-04T10:20:00\n\
    B,2026-03-04T10:21:00\nA,2026-03-04T13:31:00.5\n";

/// Each changes a table whose cells are parted by `mark`.
fn variants(text: &str, mark: &str) -> Vec<Vec<u8>> {
    let each_line = |change: &dyn Fn(&str) -> String| text.lines().map(change).collect::<String>();
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let texts = [
        format!("\u{FEFF}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', "\n\n"),
        text.trim_end().into(),
        text.replace(mark, &format!(" {mark}\u{A0}")),
        text.replace(mark, "|"),
        text.replace(mark, "   "),
        text.replace(mark, ";").replace('.', ","),
        text.replace(mark, "\t").replace('.', ","),
        format!("# It's a \"note, of sorts\n{text}# end\n"),
        format!("The survey, as of March\n\n{text}"),
        format!("Survey{0}{0}{0}\n{text}{0}{0}\n", mark),
        format!("sep={mark}\n{text}"),
        each_line(&|line| format!("{line}{mark}\n")),
        each_line(&|line| format!("\"{}\"\n", line.replace(mark, &format!("\"{mark} \"")))),
        each_line(&|line| format!("{line}{mark}\"two\r\nlines, \"\"quoted\"\"\"\n")),
    ];
    let others = [
        utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.lines()
            .flat_map(|line| [line.as_bytes(), mark.as_bytes(), b"Z\xfcrich\n"].concat())
            .collect(),
        bgzf(text.as_bytes()),
    ];
    texts.into_iter().map(String::into_bytes).chain(others).collect()
}

#[test]
fn every_variant_gives_the_same_picks() {
    for (text, mark, flags) in [
        (MARKERS, ",", "decide -k 5 --spacing 90% --at pos --group chr --weight maf"),
        (STOPS, "\t", "solve -k 3"),
        (RECORDS, ",", "thin --spacing 30min --group station"),
    ] {
        let clean = call(flags, text);
        assert_eq!(clean.status, 0);
        for variant in variants(text, mark) {
            let (reply, shown) = (call(flags, &variant), variant.escape_ascii());
            assert_eq!(reply.log.lines().last(), clean.log.lines().last(), "{shown}");
            // The output is a file of the same kind, in which every row is a pick.
            assert_eq!(
                call(&flags.replace("90%", "0"), &reply.output).output,
                reply.output,
                "{shown}"
            );
        }
    }
}

#[test]
fn bytes_pass_through_but_utf16_comes_back_as_utf8() {
    let text = b"\xEF\xBB\xBFTitle\r\nname;km\r\nZ\xfcrich ;1,5\r\n\"a\nb\";2\r\n";
    assert_eq!(call("solve -k 2", text).output, text);
    let utf16: Vec<u8> = "\u{FEFF}東京\t1\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(output("solve -k 1", utf16), "東京\t1\n");
}

#[test]
fn headers_as_programs_write_them() {
    for text in [
        "#chrom\tpos\n1\t5\n1\t8\n",
        "# A note\n# chrom pos\n1 5\n1 8\n",
        ",chrom,pos\n0,1,5\n1,1,8\n",
        "#,chrom,pos\n1,1,5\n2,1,8\n",
        "\"chrom\" \"pos\"\n\"1\" 1 5\n\"2\" 1 8\n",
        "Exported,2026-01-01\nchrom,pos\n1,5\n1,8\n",
        "chrom,pos,2020\n1,5,7\n1,8,7\n",
    ] {
        assert_eq!(output("cost --at pos --group chrom", text), "3\n", "{text}");
    }
    assert_eq!(output("cost", "taken at\n2026-01-01 10:00\n2026-01-01 13:00\n"), "3h\n");
    assert_eq!(output("cost", "Jan 5, 2026\nJan 8, 2026\n"), "3d\n");
    assert_eq!(output("cost --at 2", "X\t5\n1\t9\n1\t8\n"), "1\n");
}
