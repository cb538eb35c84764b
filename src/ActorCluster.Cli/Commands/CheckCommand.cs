using System.CommandLine;
using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Reports;

namespace ActorCluster.Cli;

internal sealed class CheckCommand : ICliCommand
{
    public int Order => 30;

    public Command Build()
    {
        var (options, model, threadCount) = (new StudyOptionSet(), new ModelOptionSet(), CommonOptions.Threads());
        var protocol = Parsed.Text("--write-protocol", "FILE", "Save the options, regions, levels and weights, for --protocol");
        var command = new Command("check", "Read and screen a study as 'run' would, and say what was understood.");
        options.AddTo(command);
        model.AddTo(command);
        command.Add(protocol);
        command.Add(threadCount);
        command.Add(CommonOptions.Out("Ignored, so that a run can be checked by changing one word", required: false));
        command.SetAction((parsed, cancellation) =>
        {
            var (input, analysis) = options.Read(parsed);
            var comparison = model.Read(parsed);
            int threads = parsed.GetValue(threadCount) ?? Environment.ProcessorCount;
            using var store = new TemporaryStudyStore();
            var study = StudyLoader.Load(input, store, threads, cancellation);
            StudyListing.PrintNetworks(study);
            StudySummary.Print(study, most: int.MaxValue);
            if (comparison is not null)
            {
                Comparison.Validate(study, comparison);
            }

            StudyListing.PrintTotals(study);
            string time = ProgressDisplay.Duration(RunEstimate.Seconds(study, analysis, threads));
            Terminal.Line($"Time:       an estimated {time} of computing on {threads} thread{(threads == 1 ? "" : "s")}");
            if (parsed.GetValue(protocol) is { } path)
            {
                Protocol.Of(input, study, analysis).Write(path);
                Terminal.Line($"Protocol:   {path}");
            }

            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }
}
