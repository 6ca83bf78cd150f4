//! Calls the command.

use std::io::Cursor;

#[derive(Debug, PartialEq)]
pub struct Reply {
    pub status: u8,
    pub output: Vec<u8>,
    pub log: String,
}

/// `flags` are parted by spaces, and `input` is standard input. Checks what holds of every call.
pub fn call(flags: &str, input: impl AsRef<[u8]>) -> Reply {
    let (mut output, mut log) = (Vec::new(), Vec::new());
    let arguments = ["lrdisp"].into_iter().chain(flags.split_whitespace());
    let input = Box::new(Cursor::new(input.as_ref().to_vec()));
    let status = lrdisp_cli::run(arguments, input, &mut output, &mut log);
    let log = String::from_utf8(log).unwrap();
    assert!(status == 0 || (output.is_empty() && !log.is_empty()), "{flags}: {log}");
    assert!(!log.contains(|letter: char| letter.is_control() && letter != '\n'), "{log:?}");
    Reply { status, output, log }
}

#[track_caller]
pub fn output(flags: &str, input: impl AsRef<[u8]>) -> String {
    let reply = call(flags, input);
    assert_eq!(reply.status, 0, "{flags}: {}", reply.log);
    String::from_utf8_lossy(&reply.output).into()
}

/// The first letter of each line after the header.
#[track_caller]
pub fn initials(flags: &str, input: impl AsRef<[u8]>) -> String {
    output(flags, input).lines().skip(1).map(|line| &line[..1]).collect()
}

/// `message` may have gaps, written as `...`.
#[track_caller]
pub fn refused(flags: &str, input: impl AsRef<[u8]>, message: &str) {
    let reply = call(flags, input);
    let is_said = message.split("...").all(|part| reply.log.contains(part));
    assert!(reply.status == 2 && is_said, "{flags}: wanted {message:?}, got {}", reply.log);
}

/// The output of a call that gives no warning.
#[track_caller]
pub fn clean(flags: &str, input: impl AsRef<[u8]>) -> String {
    let reply = call(flags, input);
    assert!(reply.status == 0 && !reply.log.contains("warning"), "{flags}: {}", reply.log);
    String::from_utf8_lossy(&reply.output).into()
}

/// The output of a call that gives one warning, even under `-q`. It may have gaps, as above.
#[track_caller]
pub fn warned(flags: &str, input: impl AsRef<[u8]>, message: &str) -> String {
    let reply = call(&format!("{flags} -q"), input);
    let is_said = message.split("...").all(|part| reply.log.contains(part));
    let is_alone = reply.log.starts_with("lrdisp: warning: ") && reply.log.lines().count() == 1;
    assert!(reply.status == 0 && is_said && is_alone, "{flags}: got {:?}", reply.log);
    String::from_utf8_lossy(&reply.output).into()
}
