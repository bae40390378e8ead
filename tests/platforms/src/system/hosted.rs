//! A target with an operating system.

extern crate std;

pub fn start() {}

pub fn print(line: &str) {
    std::println!("{line}");
}
