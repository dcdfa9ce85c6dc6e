//! The `spdx` command.

/// A third of the time of a large conversion goes to page faults with the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    spdx_cli::main()
}
