use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    laws::runner::main(&Vec::from_iter(arguments.iter().map(String::as_str)))
}
