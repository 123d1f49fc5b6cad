//! The model of order 0 on its own, where no symbol is ever excluded.
//!
//! It has the counts and the layout of a [dense context](super::dense), and gives the same stream.
//! Without exclusions it can also keep where each symbol starts, so coding a known symbol takes no
//! search. The decoder does not know its symbol, but it can guess: the counts change slowly, so the
//! symbol that it last found at the same fraction of the interval is usually right again.

use std::hint::black_box;

use super::counts::{BASE_COUNT, BASE_HALVING_TOTAL};
use super::dense::SIDE;
use super::range::{ByteModel, Coder, Decoder, Encoder};

/// The interval is cut into this many cells, each with a guess. More cells would each be used less
/// often, so their guesses would be older.
const CELLS: usize = 1 << CELL_BITS;
const CELL_BITS: u32 = 9;

/// When a symbol in column (or row) `i` is counted, every later column (or row) starts
/// [`BASE_COUNT`] further on. `MOVES[i]` holds what to add to each of the 16 starts.
const MOVES: [[u16; SIDE]; SIDE] = {
    let (mut moves, mut index) = ([[0; SIDE]; SIDE], 0);
    while index < SIDE * SIDE {
        if index % SIDE > index / SIDE {
            moves[index / SIDE][index % SIDE] = BASE_COUNT;
        }
        index += 1;
    }
    moves
};

/// A symbol's column is its low four bits, and its row the high four.
#[repr(align(32))]
pub(super) struct OrderZero {
    counts: [u16; 256],
    column_starts: [u16; SIDE],
    /// For each column, where its rows start within it.
    row_starts: [[u16; SIDE]; SIDE],
    total: u16,
    guesses: [u8; CELLS],
    /// The cell that the stream points into.
    cell: usize,
}

impl OrderZero {
    pub(super) fn new() -> Self {
        let (column_starts, row_starts, guesses) = ([0; _], [[0; _]; _], [0; _]);
        let mut model =
            Self { counts: [1; _], column_starts, row_starts, total: 0, guesses, cell: 0 };
        model.lay_out();
        model
    }

    #[inline(always)]
    fn count(&self, symbol: u8) -> u32 {
        self.counts[usize::from(symbol)].into()
    }

    #[inline(always)]
    fn start(&self, symbol: u8) -> u32 {
        let (row, column) = (usize::from(symbol) / SIDE, usize::from(symbol) % SIDE);
        u32::from(self.column_starts[column]) + u32::from(self.row_starts[column][row])
    }

    #[inline(always)]
    fn symbol_at(&self, unit: u16) -> u8 {
        // The first part starts at 0, so at least one start is counted.
        let part_at = |starts: &[u16; SIDE], unit: u16| {
            let passed: u16 = starts.iter().map(|&start| u16::from(start <= unit)).sum();
            usize::from(passed - 1) % SIDE
        };
        let column = part_at(&self.column_starts, unit);
        let row = part_at(&self.row_starts[column], unit - self.column_starts[column]);
        (row * SIDE + column) as u8
    }

    #[inline(always)]
    fn add(&mut self, symbol: u8) {
        let (row, column) = (usize::from(symbol) / SIDE, usize::from(symbol) % SIDE);
        // The first start never moves. If the compiler knows that, it adds the other 15 in four
        // pieces, which is slower than one vector addition of all 16. So the table is hidden from it.
        let moves = black_box(&MOVES);
        let moved = |starts: [u16; SIDE], part: usize| {
            std::array::from_fn(|index| starts[index] + moves[part][index])
        };
        self.column_starts = moved(self.column_starts, column);
        self.row_starts[column] = moved(self.row_starts[column], row);
        self.counts[usize::from(symbol)] += BASE_COUNT;
        self.total += BASE_COUNT;
        if self.total > BASE_HALVING_TOTAL {
            self.halve();
        }
    }

    #[cold]
    fn halve(&mut self) {
        self.counts = self.counts.map(|count| count.div_ceil(2));
        self.lay_out();
    }

    /// Works out the starts and the total from the counts.
    fn lay_out(&mut self) {
        self.total = 0;
        for column in 0..SIDE {
            self.column_starts[column] = self.total;
            for row in 0..SIDE {
                self.row_starts[column][row] = self.total - self.column_starts[column];
                self.total += self.counts[row * SIDE + column];
            }
        }
    }
}

impl ByteModel<Encoder> for OrderZero {
    #[inline(always)]
    fn code(&mut self, encoder: &mut Encoder, symbol: u8) -> u8 {
        encoder.divide(self.total.into());
        encoder.narrow(self.start(symbol), self.count(symbol));
        self.add(symbol);
        symbol
    }
}

impl ByteModel<Decoder<'_>> for OrderZero {
    #[inline(always)]
    fn code(&mut self, decoder: &mut Decoder<'_>, _: u8) -> u8 {
        decoder.split(self.total.into());
        let mut symbol = self.guesses[self.cell % CELLS];
        if !decoder.points_into(self.start(symbol), self.count(symbol)) {
            symbol = self.symbol_at(decoder.unit(self.total.into()) as u16);
            self.guesses[self.cell % CELLS] = symbol;
        }
        self.cell =
            decoder.fraction_within(self.start(symbol), self.count(symbol), CELL_BITS) as usize;
        decoder.narrow(self.start(symbol), self.count(symbol));
        self.add(symbol);
        symbol
    }
}
