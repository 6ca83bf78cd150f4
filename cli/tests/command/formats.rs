//! VCF, BED, plink's files, lists and gzip.

use crate::call::{output, refused};
use std::io::Write;

pub const VCF: &str = "\
##fileformat=VCFv4.2
##INFO=<ID=AF,Number=A,Type=Float,Description=\"a \" too many\">
#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO
1\t100\ta\tA\tC\t.\t.\tXAF=9;AF=0.1
1\t200\tb\tA\tC\t.\t.\tAF=0.3;DB
2\t150\tc\tA\tC\t.\t.\tAFX=1;AF=0.2
";

pub fn bgzf(text: &[u8]) -> Vec<u8> {
    let mut writer = noodles_bgzf::io::Writer::new(Vec::new());
    text.chunks(40)
        .for_each(|block| writer.write_all(block).and_then(|()| writer.flush()).unwrap());
    writer.finish().unwrap()
}

fn without(text: &str, word: &str) -> String {
    text.split_inclusive('\n').filter(|line| !line.contains(word)).collect()
}

#[test]
fn a_vcf_needs_no_flag() {
    assert_eq!(output("thin --spacing 1kb --placement greedy", VCF), without(VCF, "\tb\t"));
    assert_eq!(output("thin --spacing 1kb --weight INFO/AF", VCF), without(VCF, "\ta\t"));
    assert_eq!(output("thin --spacing 1kb --require info/DB=1", VCF), without(VCF, "\ta\t"));
    let empty = without(VCF, "\tA\t");
    assert_eq!(output("thin --spacing 1kb", &empty), empty);
    refused("thin --spacing 1 --weight INFO/AF", VCF.replace("0.3", "1,234"), "line 5...several");
    refused("thin --spacing 1 --weight QUAL", VCF, "line 4, column 6 (QUAL)...missing");
    refused("thin --spacing 1", &VCF[..VCF.len() - 20], "line 6...too short");
}

#[test]
fn the_name_of_a_file_gives_its_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        (
            "x.bed",
            "track name=\"x\"\n# note\nchr1\t5\t99\tA b\nchr1\t6\t7\tdrop\ntrack y\nchr2\t5\t9\tc\n",
        ),
        ("x.BED.gz", "chrom start end name\nchr1 5 99 a\nchr1 6 7 drop\nchr2 5 9 c\n"),
        ("x.bim", "X\ta\t0\t5\tA\tC\nX  drop 9 6 A C\n1\tc\t0\t5\t0\tC\n"),
        ("x.map", "1 a 0 5\n1 drop 9 6\n2 c 0 5\n"),
        ("three.map", "1 a 5\n1 drop 6\n2 c 5\n"),
    ] {
        let path = folder.path().join(name);
        std::fs::write(
            &path,
            if name.ends_with("gz") { bgzf(text.as_bytes()) } else { text.into() },
        )
        .unwrap();
        let flags = format!("thin --spacing 2 --placement greedy {}", path.display());
        assert_eq!(output(&flags, ""), without(&without(text, "drop"), "track y"), "{name}");
    }
    assert_eq!(output("cost --format bim --weight cm", "1 a 0 5 A C\n1 b 0 8 A C\n"), "3\n");
}

#[test]
fn gzip_is_read_whole_or_refused() {
    let packed = bgzf(VCF.as_bytes());
    assert_eq!(output("thin --spacing 1", &packed), VCF);
    assert_eq!(output("thin --spacing 1", bgzf(&packed)), VCF);
    // Some of these cuts fall between two blocks.
    for len in 2..packed.len() {
        refused("thin --spacing 1", &packed[..len], "standard input: ");
    }
    refused("thin --spacing 1", &packed[..packed.len() - 28], "truncated");
}

#[test]
fn a_list_has_optional_labels_and_notes() {
    let list = b"\xef\xbb\xbf# \xff\"\r\n\r\n 1.5 \t\"A, b\r\n\t\r\n-2e1 # far\t\t1\r\n3\t4\n2#\n";
    assert_eq!(output("cost --format list", list), "0.5\n");
    assert_eq!(output("cost --format list", "1\t10\n3\t20\n"), "2\n");
    assert_eq!(output("cost --format list", "name,km\na,1\nb,3\n"), "2\n");
}
