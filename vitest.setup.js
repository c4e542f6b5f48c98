import fc from 'fast-check';

// A failing property stops shrinking here, and reports its smallest case so far before its test times out.
fc.configureGlobal({ interruptAfterTimeLimit: 100_000, markInterruptAsFailure: true });
