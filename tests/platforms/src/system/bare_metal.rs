//! ARM without an operating system or a C library. The program brings its own stack and heap. It runs
//! under `qemu-arm`, and asks the emulator for two system calls only: to write, and to exit.

use alloc::format;
use core::alloc::{GlobalAlloc, Layout};
use core::arch::global_asm;
use core::hint::black_box;
use core::panic::PanicInfo;
use core::ptr::null_mut;

const STACK_WORDS: usize = 1 << 18;
const HEAP_WORDS: usize = 1 << 21;
static mut STACK: [u64; STACK_WORDS] = [0; STACK_WORDS];
static mut HEAP: [u64; HEAP_WORDS] = [0; HEAP_WORDS];

global_asm!(
    ".global _start",
    ".thumb_func",
    "_start:",
    "    ldr r0, ={stack} + {bytes}",
    "    mov sp, r0",
    "    bl {run}",
    ".global system_call",
    ".thumb_func",
    "system_call:",
    "    push {{r7, lr}}",
    "    mov r7, r3",
    "    svc 0",
    "    pop {{r7, pc}}",
    ".ltorg",
    stack = sym STACK,
    bytes = const 8 * STACK_WORDS,
    run = sym run,
);

unsafe extern "C" {
    fn system_call(first: usize, second: usize, third: usize, number: usize);
}

extern "C" fn run() -> ! {
    crate::main();
    exit(0)
}

fn exit(status: usize) -> ! {
    const EXIT: usize = 1;
    loop {
        // SAFETY: this call touches no memory.
        unsafe { system_call(status, 0, 0, EXIT) }
    }
}

pub fn start() {}

pub fn print(line: &str) {
    const WRITE: usize = 4;
    for text in [line, "\n"] {
        // SAFETY: this call only reads the text.
        unsafe { system_call(1, text.as_ptr() as usize, text.len(), WRITE) }
    }
}

#[panic_handler]
fn panic(panic: &PanicInfo<'_>) -> ! {
    print(&format!("{panic}"));
    exit(1)
}

/// How many bytes of stack `work` takes. The free stack is filled with a pattern first, and afterwards
/// the deepest word that has changed is found.
#[inline(never)]
pub fn stack_taken_by(work: &dyn Fn()) -> usize {
    const PATTERN: u64 = 0xa5c3_5a3c_a5c3_5a3c;
    const WINDOW: usize = 1 << 13;
    let (stack, pointer): (*mut u64, usize);
    stack = (&raw mut STACK).cast();
    // SAFETY: this only reads a register.
    unsafe { core::arch::asm!("mov {}, sp", out(reg) pointer) };
    let free = (pointer - stack as usize) / 8;
    // SAFETY: these words are in `STACK` and below the stack pointer, and no interrupt uses them. The
    // loops call nothing in an optimised build, so they have no frames there themselves.
    let deepest = unsafe {
        for index in free - WINDOW..free {
            stack.add(index).write_volatile(PATTERN);
        }
        black_box(work)();
        let mut index = free - WINDOW;
        while index < free && stack.add(index).read_volatile() == PATTERN {
            index += 1;
        }
        index
    };
    8 * (free - deepest)
}

/// Hands out blocks of `HEAP` whose sizes are powers of two, and keeps a list of freed ones by size.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;
static mut WORDS_USED: usize = 0;
/// For each size, a freed block, whose first word points to the next.
static mut FREED: [*mut u8; 32] = [null_mut(); 32];

/// A block for `layout` has 2^this words.
fn size_class(layout: Layout) -> usize {
    layout.size().div_ceil(8).next_power_of_two().ilog2() as usize
}

// SAFETY: the program has one thread and no interrupts, so nothing else uses the statics. A block is
// either unused so far or was freed, has at least the size asked for, and is aligned to a word.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let class = size_class(layout);
        // SAFETY: as above.
        unsafe {
            let freed = FREED[class];
            if layout.align() > 8 || freed.is_null() && WORDS_USED + (1 << class) > HEAP_WORDS {
                return null_mut();
            }
            if !freed.is_null() {
                FREED[class] = freed.cast::<*mut u8>().read();
                return freed;
            }
            let block = (&raw mut HEAP).cast::<u64>().add(WORDS_USED);
            WORDS_USED += 1 << class;
            block.cast()
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let class = size_class(layout);
        // SAFETY: as above.
        unsafe {
            block.cast::<*mut u8>().write(FREED[class]);
            FREED[class] = block;
        }
    }
}
