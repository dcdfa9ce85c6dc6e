//! The ways to store the value of each line of a tag-value file, which decided the model's `Text`.

use std::error::Error;
use std::hint::black_box;
use std::sync::Arc;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [storage, input] = &arguments[..] else { return Err("usage: strings owned|shared INPUT".into()) };
    let text = Arc::new(std::fs::read_to_string(input)?);
    let values = text.lines().filter_map(|line| Some(line.split_once(':')?.1));
    if storage == "owned" {
        black_box(values.map(String::from).collect::<Vec<_>>());
    } else {
        let start = |value: &str| (value.as_ptr().addr() - text.as_ptr().addr()) as u32;
        black_box(
            values.map(|value| (Arc::clone(&text), start(value), value.len() as u32)).collect::<Vec<_>>(),
        );
    }
    Ok(())
}
