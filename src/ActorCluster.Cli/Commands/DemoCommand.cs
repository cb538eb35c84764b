using System.CommandLine;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using ActorCluster.Reports;

namespace ActorCluster.Cli;

internal sealed class DemoCommand : ICliCommand
{
    private const string Costs = "0:0.25,0:0.5,0:0.75,0:1";
    private const string Model = "condition + (1|subject)";

    public int Order => 10;

    public Command Build()
    {
        var output = CommonOptions.Out("Where to put the study and its results [default: costint-demo]", required: false);
        var threads = CommonOptions.Threads();
        var command = new Command("demo", "Simulate a study of the paper's design, and run all of it.") { output, threads };
        command.SetAction((parsed, cancellation) =>
            RunAsync(
                parsed.GetValue(output) ?? "costint-demo", parsed.GetValue(threads) ?? Environment.ProcessorCount, cancellation));
        return command;
    }

    private static Task<int> RunAsync(string folder, int threads, CancellationToken cancellation)
    {
        var design = new SimulationOptions { StrengthEffect = 1 };
        string study = Path.Combine(folder, "simulated-study");
        Terminal.Line($"A simulated study: {design.Subjects} subjects in {design.Conditions} conditions, "
            + "which differ in strength but not in wiring.");
        ResultWriter.CheckFolder(folder);
        SimulatedStudy.Write(study, design, threads, cancellation);

        string manifest = Path.Combine(study, SimulatedStudy.Manifest);
        var input = new InputOptions { Inputs = [manifest], Costs = [.. Costs.Split(',').Select(CostDomain.Parse)] };
        var run = new StudyRun(input, new AnalysisOptions { Methods = [Estimator.Exact, Estimator.Mc] }, threads)
        {
            Model = new ModelOptions { Model = Model },
            Command = ["run", manifest, "--costs", Costs, "--method", "exact,mc", "--model", Model, "--out", folder],
        };
        return run.LocallyAsync(folder, storeFolder: null, cancellation);
    }
}
