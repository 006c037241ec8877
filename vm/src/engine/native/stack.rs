//! The machine stack that native code runs on.
//!
//! The memory limit charges a call the same on every engine, but a frame of machine code may be
//! much larger than that. So native code gets a stack of one fixed size. Calls that would go below
//! its floor are interpreted, which takes none of it.

/// An ordinary function has a frame of about 100 bytes, so it stays native to the greatest depth.
const BYTES_ABOVE_FLOOR: usize = 32 << 20;
/// For the last native frame, and the runtime's own calls, Cranelift among them.
const BYTES_BELOW_FLOOR: usize = 4 << 20;
/// Code with a larger frame is not used, because its check comes after it has taken the frame.
pub(super) const LARGEST_FRAME_BYTES: u32 = 1 << 20;

#[derive(Clone, Copy)]
pub(super) struct Stack {
    floor: usize,
}

impl Stack {
    /// The stack library panics if the system refuses the memory, so this asks first.
    pub(super) fn is_available() -> bool {
        Vec::<u8>::new().try_reserve_exact(2 * (BYTES_ABOVE_FLOOR + BYTES_BELOW_FLOOR)).is_ok()
    }

    /// Runs `work` on a new stack. The pages that it does not touch cost nothing.
    pub(super) fn run<T>(work: impl FnOnce(Self) -> T) -> T {
        stacker::grow(BYTES_ABOVE_FLOOR + BYTES_BELOW_FLOOR, || {
            work(Self { floor: pointer() - BYTES_ABOVE_FLOOR })
        })
    }

    /// The stack grows downwards on every machine that Cranelift supports.
    pub(super) fn floor(self) -> usize {
        self.floor
    }

    /// Whether the caller may start native code. This says no a whole frame before machine code's
    /// own check would, or the two could hand a call back and forth for ever.
    pub(super) fn has_room(self) -> bool {
        pointer() > self.floor + 2 * LARGEST_FRAME_BYTES as usize
    }
}

/// About where the stack pointer is.
#[inline(always)]
fn pointer() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}
