//! The command `mtoc`: the same ToCs as in the editor, for hooks and CI.

mod aliases;
mod check;
mod edit;
mod flags;
mod input;
mod output;
mod print;
mod progress;

#[cfg(not(windows))]
use std::env::args_os;
use std::process::ExitCode;

#[cfg(windows)]
use wild::args_os;

use flags::{Action, Request};
use input::Inputs;
use output::Output;

pub fn main() -> ExitCode {
    let mut output = Output::default();
    match Request::parse(args_os()) {
        Ok(request) => run(&request, &mut output),
        Err(error) => error.exit(),
    }
    output.finish()
}

fn run(request: &Request, output: &mut Output) {
    let inputs = Inputs::find(request, output);
    if request.verbose {
        inputs.explain(output);
    }
    match request.action {
        Action::Check => check::run(request, &inputs, output),
        Action::Print => print::run(request, &inputs, output),
        Action::Edit(verb) => edit::run(verb, request, &inputs, output),
        Action::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut flags::command(), "mtoc", &mut script);
            output.write(&script);
        }
    }
}
