//! `-o` and `--plot`.

use crate::MARKERS;
use crate::call::{call, output, refused};
use std::fs;

#[test]
fn the_output_may_be_the_input_and_changes_only_on_success() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.csv");
    fs::write(&path, MARKERS).unwrap();
    let flags = |verb| format!("{verb} --at pos {0} -o {0} --plot {0}.svg", path.display());
    assert_eq!(call(&flags("solve -k 10"), "").status, 2);
    assert_eq!(call(&flags("decide -k 2 --spacing 1Mb"), "").status, 1);
    assert_eq!(fs::read_to_string(&path).unwrap(), MARKERS);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);

    assert_eq!(output(&flags("solve -k 2"), ""), "");
    assert_eq!(fs::read_to_string(&path).unwrap(), output("solve -k 2 --at pos", MARKERS));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    refused(&format!("cost -o {}/no/x", folder.path().display()), "1", "cannot write");
}

#[cfg(unix)]
#[test]
fn a_link_and_its_file_s_mode_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["file", "link"].map(|name| folder.path().join(name));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    output(&format!("cost -o {}", link.display()), "1\n3\n");
    assert_eq!(fs::read_to_string(&file).unwrap(), "2\n");
    assert!(link.is_symlink() && file.metadata().unwrap().permissions().mode() & 0o777 == 0o640);
}

#[test]
fn the_plot_stays_small_and_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plot.svg");
    let row = |at: u32| format!("<script>&\x1b\u{FFFF}{},{at}\n", at % 61);
    let table: String = ["g,</text>\n".into()].into_iter().chain((0..100_000).map(row)).collect();
    output(&format!("thin --spacing 1 --group g --plot {}", path.display()), table);
    let svg = fs::read_to_string(&path).unwrap();
    assert!(svg.len() < 800_000 && svg.contains("the first 48 of 61 groups"));
    assert!(svg.contains(r"&lt;script&gt;&amp;\u{1b}") && svg.contains("&lt;/text&gt;"));
    assert!(!svg.contains(['\x1b', '\u{FFFF}']) && !svg.contains("<script"));
    refused("cost --plot table.csv", "1", ".svg");
}
