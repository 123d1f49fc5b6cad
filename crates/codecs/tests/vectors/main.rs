//! Our streams against those of independent implementations. `README.md` says whose.

mod dictionary;
mod sizes;
mod tokens;
mod windowed;
mod yardsticks;
