"""The command line. Every worker process imports this module, so it holds next to nothing."""

import gc
import sys


def main() -> None:
    stopped = []

    def stop(*_: object) -> None:
        stopped.append(True)
        raise KeyboardInterrupt

    try:
        import signal

        # Being told to stop is handled as Ctrl-C is: workers end, and no file is left half written.
        signal.signal(signal.SIGTERM, stop)
        if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
            signal.signal(signal.SIGINT, stop)
        sys.unraisablehook = _stop_again
        # Imports and page layout make millions of objects that all stay in use, and at its usual
        # pace the collector spends a tenth of the run looking through them.
        gc.set_threshold(200_000)
        from rfreport.cli.app import run

        run()
    except SystemExit:
        raise
    except BaseException as error:
        # In the middle of an import, Ctrl-C can come out as any error.
        if stopped or isinstance(error, KeyboardInterrupt):
            raise SystemExit(130) from None
        raise
    finally:
        gc.freeze()  # Spares the last collection, at exit.


def _stop_again(lost: "sys.UnraisableHookArgs") -> None:
    """Python prints and drops a Ctrl-C that falls in a finaliser, of which imports run many."""
    if lost.exc_type is KeyboardInterrupt:
        import _thread
        import threading

        again = threading.Timer(0.01, _thread.interrupt_main)
        again.daemon = True
        again.start()
    else:
        sys.__unraisablehook__(lost)
