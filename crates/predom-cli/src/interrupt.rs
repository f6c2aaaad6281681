//! Ctrl-C and SIGTERM while a file is being written.

/// From now on, these signals remove the temporary files before they end the process as usual.
#[cfg(unix)]
pub fn remove_temporary_files_on_signal() {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    let (ready, is_ready) = std::sync::mpsc::channel::<()>();
    // The thread sets the handlers itself. If there is none to be had, the signals stay as they are.
    let _ = std::thread::Builder::new().stack_size(1 << 16).spawn(move || {
        let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) else { return };
        drop(ready);
        for signal in signals.forever() {
            predom::remove_temporary_files();
            let _ = emulate_default_handler(signal);
        }
    });
    let _ = is_ready.recv();
}

#[cfg(not(unix))]
pub fn remove_temporary_files_on_signal() {}
