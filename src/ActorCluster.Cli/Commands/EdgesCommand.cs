using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class EdgesCommand : ICliCommand
{
    public int Order => 50;

    public Command Build()
    {
        var study = new StudyOptionSet(
            PlanOptions.Modelling, PlanOptions.OfCompare.Named("--permutations", "--seed"), PlanOptions.Reading,
            PlanOptions.EdgesOnly);
        study.Options["--permutations"].Description = "Correct for all edges: by the highest, by components and by TFNBS";
        var (output, threads) = (CommonOptions.Out("The folder for the results"), CommonOptions.Threads());
        var protocol = CommonOptions.Protocol();
        var server = new ServerOptionSet();
        var command = new Command("edges", "Fit a model to every edge: statistical parametric networks.") { output };
        study.AddTo(command);
        Array.ForEach<Option>([protocol, threads], command.Add);
        server.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            var own = study.Options.ReadModel(parsed);
            if (own is { Threshold: not null, Permutations: 0 })
            {
                throw new InputException("--threshold is for components, which need permutations. Add --permutations 5000.");
            }

            if (own is { EdgeCosts: not null, MinPresence: not null })
            {
                throw new InputException("With --costs, presence is what is tested. Leave out --min-presence.");
            }

            var agreed = parsed.GetProtocol(protocol);
            var reading = study.Read(parsed, agreed is null ? null : new Plan(agreed.Input, agreed.Analysis)).Input;
            agreed?.Enforce(reading, agreed.Analysis);
            var fitted = Agreement.Follow(agreed?.ToAgreement(), own)! with { Site = null, Permutations = own.Permutations };
            using var connection = server.ReadForPermutations(parsed, fitted);
            var context = EventPrinter.Context(parsed, cancellation, threads) with { Server = connection };
            EdgesWorkflow.Run(reading, fitted, parsed.GetRequiredValue(output)!, context, agreed);
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }
}
