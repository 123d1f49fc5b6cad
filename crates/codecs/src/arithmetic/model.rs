//! Prediction by partial matching: the longest context that has seen the byte codes it.

use super::counts::{BASE_COUNT, BASE_HALVING_TOTAL, FIRST_COUNT, HALVING_TOTAL, REPEAT_COUNT};
use super::dense::DenseContext;
use super::exclusion::Exclusion;
use super::range::{ByteModel, Coder};
use super::sparse::SparseOrder;

/// The model of an order of 1 or more.
pub(super) struct Model {
    /// The last bytes, the latest lowest; zeros before the input.
    history: u64,
    excluded: Exclusion,
    short: ShortOrders,
    /// The orders from 2 up.
    long: Vec<SparseOrder>,
}

struct ShortOrders {
    order_0: DenseContext,
    order_1: Vec<DenseContext>,
    /// Where each byte's context is in `order_1`, once the byte has occurred.
    places: [Option<u8>; 256],
}

impl Model {
    pub(super) fn new(order: usize) -> Self {
        Self {
            history: 0,
            excluded: Exclusion::new(),
            short: ShortOrders {
                order_0: DenseContext::filled(1),
                order_1: Vec::new(),
                places: [None; 256],
            },
            long: (2..=order).map(|_| SparseOrder::default()).collect(),
        }
    }

    /// Goes back to having seen nothing, and keeps the room of its tables.
    pub(super) fn forget(&mut self) {
        self.history = 0;
        self.short.order_0 = DenseContext::filled(1);
        self.short.order_1.clear();
        self.short.places = [None; 256];
        self.long.iter_mut().for_each(SparseOrder::forget);
    }
}

impl<C: Coder> ByteModel<C> for Model {
    /// Orders below the one that coded the byte learn nothing, so they specialise in what the
    /// longer contexts miss.
    #[inline(always)]
    fn code(&mut self, coder: &mut C, symbol: u8) -> u8 {
        let Self { history, excluded, short, long } = self;
        let key = |order| context_key(*history, order);
        let mut from_order_2 =
            |order_2: &mut SparseOrder, coder: &mut C, excluded: &mut Exclusion| {
                order_2.code(key(2), coder, excluded, symbol, |coder, excluded| {
                    short.code_after(*history as u8, coder, excluded, symbol)
                })
            };
        // `code_from` serves any order, but orders 2 and 3 are a tenth faster without its recursion.
        let symbol = match &mut long[..] {
            [order_2] => from_order_2(order_2, coder, excluded),
            [order_2, order_3] => {
                order_3.code(key(3), coder, excluded, symbol, |coder, excluded| {
                    from_order_2(order_2, coder, excluded)
                })
            }
            long => code_from(long, short, *history, coder, excluded, symbol),
        };
        excluded.clear();
        *history = *history << 8 | u64::from(symbol);
        symbol
    }
}

/// Codes `symbol` in the last order of `long`, and after each escape in the next shorter one.
fn code_from<C: Coder>(
    long: &mut [SparseOrder],
    short: &mut ShortOrders,
    history: u64,
    coder: &mut C,
    excluded: &mut Exclusion,
    symbol: u8,
) -> u8 {
    let order = long.len() + 1;
    let Some((longest, shorter)) = long.split_last_mut() else {
        return short.code_after(history as u8, coder, excluded, symbol);
    };
    longest.code(context_key(history, order), coder, excluded, symbol, |coder, excluded| {
        code_from(shorter, short, history, coder, excluded, symbol)
    })
}

/// Names the context of the last `order` bytes in 32 bits. Up to order 4 that is the bytes
/// themselves. Older bytes are hashed into them, so two contexts may on rare occasions share their
/// counts, in the encoder and the decoder alike. The formula is part of the stream format.
#[inline(always)]
fn context_key(history: u64, order: usize) -> u32 {
    let context = history & ((1 << (8 * order)) - 1);
    context as u32 ^ ((context >> 32) as u32).wrapping_mul(0x9E37_79B1)
}

impl ShortOrders {
    fn code_after(
        &mut self,
        previous: u8,
        coder: &mut impl Coder,
        excluded: &mut Exclusion,
        symbol: u8,
    ) -> u8 {
        let place = usize::from(*self.places[usize::from(previous)].get_or_insert_with(|| {
            self.order_1.push(DenseContext::filled(0));
            (self.order_1.len() - 1) as u8
        }));
        let (symbol, amount) = match self.order_1[place].code(coder, excluded, symbol) {
            Some(symbol) => (symbol, REPEAT_COUNT),
            None => (self.code_alone(coder, excluded, symbol), FIRST_COUNT),
        };
        self.order_1[place].add(symbol, amount, HALVING_TOTAL);
        symbol
    }

    fn code_alone(&mut self, coder: &mut impl Coder, excluded: &mut Exclusion, symbol: u8) -> u8 {
        // Only a damaged stream escapes from here, and its decoder has noted that.
        let symbol = self.order_0.code(coder, excluded, symbol).unwrap_or(0);
        self.order_0.add(symbol, BASE_COUNT, BASE_HALVING_TOTAL);
        symbol
    }
}
