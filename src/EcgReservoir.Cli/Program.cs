using System.Runtime.InteropServices;
using EcgReservoir.Cli;
using EcgReservoir.Cli.Analysis;
using EcgReservoir.Cli.Frame;

WarmUp.StartIfUseful(args);
using var cancellation = new CancellationTokenSource();

// The first signal lets the command remove its unfinished files. A second one ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return App.Run(args, Host.OfProcess(), cancellation.Token);
