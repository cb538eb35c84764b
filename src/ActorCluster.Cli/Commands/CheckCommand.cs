using System.CommandLine;
using ActorCluster.Formats;

namespace ActorCluster.Cli;

internal sealed class CheckCommand : ICliCommand
{
    public int Order => 30;

    public Command Build()
    {
        var command = new Command("check", "Read and screen a study as 'run' would, and say what was understood");
        var (input, threads) = (new InputOptionSet(), CommonOptions.Threads());
        input.AddTo(command);
        command.Add(threads);
        command.SetAction((parsed, cancellation) =>
        {
            using var store = new TemporaryStudyStore();
            var study = StudyLoader.Load(input.Read(parsed), store, parsed.GetValue(threads) ?? Environment.ProcessorCount, cancellation);
            StudyListing.Print(study);
            StudySummary.Print(study, most: int.MaxValue);
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }
}
