using Ccfl.Emulator;
using Ccfl.Scenarios;

namespace Ccfl.Reports;

/// <summary>A file that is made from a run.</summary>
internal interface IRunFile
{
    /// <summary>Called before time starts.</summary>
    void Attach(Simulation simulation);

    void Finish(ScenarioResult result);
}
