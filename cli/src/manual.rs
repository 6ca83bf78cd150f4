//! The man page and the completions, made from the flags.

use crate::args::{Arguments, EXAMPLES, Options};
use clap::{Arg, Args, Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use std::io::{self, Write};

pub fn completions(shell: Shell, output: &mut dyn Write) -> io::Result<()> {
    // The generator would panic if it could not write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "lrdisp", &mut script);
    output.write_all(&script)
}

/// One page for all the verbs, so that the flags that they share stand once.
pub fn man_page(output: &mut dyn Write) -> io::Result<()> {
    let command = Arguments::command();
    let whole = Man::new(command.clone()).manual("User Commands");
    whole.render_title(output)?;
    whole.render_name_section(output)?;
    writeln!(
        output,
        ".SH SYNOPSIS\n\\fBlrdisp\\fR \\fICOMMAND\\fR [\\fIOPTIONS\\fR] [\\fIFILE\\fR]"
    )?;
    whole.render_description_section(output)?;

    let shared = Options::augment_args(Command::new("lrdisp")).disable_help_flag(true);
    let is_shared = |arg: &Arg| shared.get_arguments().any(|it| it.get_id() == arg.get_id());
    writeln!(output, ".SH COMMANDS")?;
    for verb in command.get_subcommands() {
        writeln!(
            output,
            ".SS {}\n{}.",
            verb.get_name(),
            escaped(&verb.get_about().unwrap_or_default().to_string())
        )?;
        let own = verb.clone().disable_help_flag(true).mut_args(|arg| {
            let is_hidden = is_shared(&arg);
            arg.hide(is_hidden)
        });
        let mut section = Vec::new();
        Man::new(own).render_options_section(&mut section)?;
        let mut lines = section.split_inclusive(|&byte| byte == b'\n');
        lines.try_for_each(|line| {
            if line.starts_with(b".SH") { Ok(()) } else { output.write_all(line) }
        })?;
    }
    Man::new(shared).render_options_section(output)?;

    let (status, examples) = EXAMPLES.split_once("\n\nExamples:\n").unwrap_or_default();
    writeln!(output, ".SH \"EXIT STATUS\"\n{}", status.trim_start_matches("Exit status: "))?;
    writeln!(output, ".SH EXAMPLES")?;
    examples
        .lines()
        .try_for_each(|line| writeln!(output, ".HP\n.na\n.nh\n{}", escaped(line.trim())))
}

/// A hyphen that is to be typed must be a minus in roff.
fn escaped(text: &str) -> String {
    text.replace('-', "\\-")
}
