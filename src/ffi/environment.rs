//! Runs a call in the default floating-point environment, which Rust assumes.
//!
//! A host may flush tiny numbers to zero, round another way, or trap on a division by zero. Its
//! modes and flags are saved before the call and put back after it.

/// Runs `job`, which must not unwind.
pub(super) fn with_default<R>(job: impl FnOnce() -> R) -> R {
    let (mut job, mut result) = (Some(job), None);
    let host = cpu::enter();
    // The compiler cannot see into this call, so it cannot move arithmetic out of it.
    std::hint::black_box::<&mut dyn FnMut()>(&mut || result = job.take().map(|job| job()))();
    cpu::leave(&host);
    result.expect("the job has run")
}

#[cfg(any(target_arch = "x86_64", all(target_arch = "x86", target_feature = "sse2")))]
mod cpu {
    use std::arch::asm;

    /// Every exception masked, rounding to nearest, and no flushing.
    const DEFAULT: u32 = 0x1F80;
    /// Whether the C library's mathematics may run on the x87 unit, which has modes of its own.
    const USES_X87: bool = cfg!(any(target_arch = "x86", windows));

    pub type State = (u32, [u32; 7]);

    pub fn enter() -> State {
        let (mut sse, mut x87) = State::default();
        // SAFETY: each store has its room. No x87 register is in use across the block.
        unsafe {
            asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut sse, in(reg) &DEFAULT, options(nostack));
            if USES_X87 {
                asm!("fnstenv [{}]", "fninit", in(reg) &mut x87, clobber_abi("C"), options(nostack));
            }
        }
        (sse, x87)
    }

    pub fn leave((sse, x87): &State) {
        // SAFETY: this is the state that `enter` stored, and no arithmetic follows.
        unsafe {
            asm!("ldmxcsr [{}]", in(reg) sse, options(nostack));
            if USES_X87 {
                asm!("fldenv [{}]", in(reg) x87, clobber_abi("C"), options(nostack));
            }
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod cpu {
    use std::arch::asm;

    /// The modes and the flags.
    pub type State = (u64, u64);

    pub fn enter() -> State {
        let (modes, flags);
        // SAFETY: any program may use these registers, and zero is the default of every mode.
        unsafe {
            asm!("mrs {}, fpcr", "mrs {}, fpsr", "msr fpcr, xzr", out(reg) modes, out(reg) flags, options(nostack));
        }
        (modes, flags)
    }

    pub fn leave(&(modes, flags): &State) {
        // SAFETY: this is the state that `enter` read, and no arithmetic follows.
        unsafe {
            asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) modes, in(reg) flags, options(nostack))
        };
    }
}

/// Elsewhere the host must be in the default environment itself.
#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "x86", target_feature = "sse2"),
    target_arch = "aarch64"
)))]
mod cpu {
    pub struct State;

    pub fn enter() -> State {
        State
    }

    pub fn leave(_: &State) {}
}
