//! An exact calculator: `cargo run --example calculate -- "sqrt(5 + 2*sqrt(6)) - sqrt(2)"`.

use std::panic;
use std::process::ExitCode;

use truesign::Real;

fn main() -> ExitCode {
    let words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let text = words.collect::<Vec<_>>().join(" ");
    if text.is_empty() {
        eprintln!("usage: calculate \"EXPRESSION\", such as \"sqrt(2) + 0.1*cos(2*pi/17)^2\"");
        return ExitCode::FAILURE;
    }
    match text.parse::<Real>() {
        Ok(value) => {
            // A sign or a digit can itself take more work than the limit allows.
            panic::set_hook(Box::new(|info| {
                eprintln!("error: {}", info.payload_as_str().unwrap_or_default())
            }));
            let shown = panic::catch_unwind(|| {
                println!("exact:   {value}");
                println!("sign:    {}", value.sign());
                println!("decimal: {value:.50}");
            });
            ExitCode::from(u8::from(shown.is_err()))
        }
        Err(error) => {
            eprintln!("error: {error}");
            eprintln!("{}", excerpt(&text, error.position()));
            ExitCode::FAILURE
        }
    }
}

/// The text around `position`, over a line that points at it.
fn excerpt(text: &str, position: usize) -> String {
    let column = text[..position].chars().count();
    let start = column.saturating_sub(60);
    let line: String = text.chars().skip(start).take(76).collect();
    format!("  {}\n  {}^", line.replace(char::is_whitespace, " "), " ".repeat(column - start))
}
