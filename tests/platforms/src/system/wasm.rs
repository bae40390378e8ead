//! WebAssembly, which prints through a function that `run.mjs` provides.

extern crate std;

use alloc::boxed::Box;
use alloc::string::ToString;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn print_line(start: *const u8, length: usize);
}

pub fn start() {
    std::panic::set_hook(Box::new(|panic| print(&panic.to_string())));
}

pub fn print(line: &str) {
    print_line(line.as_ptr(), line.len());
}
