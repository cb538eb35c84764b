using System.CommandLine;
using ActorCluster.Networks;

namespace ActorCluster.Cli;

internal sealed class EdgesCommand : ICliCommand
{
    public int Order => 50;

    public Command Build()
    {
        var study = new StudyOptionSet(
            PlanOptions.Modelling, PlanOptions.OfCompare.Named("--permutations", "--seed"), PlanOptions.Reading);
        study.Options["--permutations"].Description = "Correct for all edges: by the highest, by components and by TFNBS";
        var (output, threads) = (CommonOptions.Out("The folder for the results"), CommonOptions.Threads());
        var (minPresence, protocol) = (CommonOptions.MinPresence(), CommonOptions.Protocol());
        var threshold = Parsed.Option<double?>(
            "--threshold", "T", "The |t| or √F that the edges of a component must pass [default: 3.1]", Threshold);
        var costs = Parsed.Option<CostDomain?>(
            "--costs", "LO:HI", "Test each edge's presence over these costs, in place of its weight", Domain);
        var server = new ServerOptionSet();
        var command = new Command("edges", "Fit a model to every edge: statistical parametric networks.") { output };
        study.AddTo(command);
        Array.ForEach<Option>([minPresence, costs, threshold, protocol, threads], command.Add);
        server.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            var own = study.Options.ReadModel(parsed);
            if (parsed.GetValue(threshold) is not null && own.Permutations == 0)
            {
                throw new InputException("--threshold is for components, which need permutations. Add --permutations 5000.");
            }

            if (parsed.GetValue(costs) is not null && parsed.GetValue(minPresence) is not null)
            {
                throw new InputException("With --costs, presence is what is tested. Leave out --min-presence.");
            }

            var agreed = parsed.GetProtocol(protocol);
            var reading = study.Read(parsed, agreed is null ? null : new Plan(agreed.Input, agreed.Analysis)).Input;
            agreed?.Enforce(reading, agreed.Analysis);
            var fitted = Agreement.Follow(agreed?.ToAgreement(), own)! with { Site = null, Permutations = own.Permutations };
            var options = new EdgeOptions(fitted)
            {
                Threshold = parsed.GetValue(threshold) ?? EdgeOptions.DefaultThreshold,
                Costs = parsed.GetValue(costs),
                MinPresence = parsed.GetValue(minPresence) ?? EdgeOptions.DefaultMinPresence,
            };
            using var connection = server.ReadForPermutations(parsed, fitted);
            var context = EventPrinter.Context(parsed, cancellation, threads) with { Server = connection };
            EdgesWorkflow.Run(reading, options, parsed.GetRequiredValue(output)!, context, agreed);
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }

    private static CostDomain? Domain(string text)
    {
        if (text.Contains(','))
        {
            throw new FormatException("Edges are tested over one domain at a time, such as 0.05:0.4.");
        }

        return CostDomain.Parse(text);
    }

    private static double? Threshold(string text)
    {
        double threshold = OptionText.Number(text);
        if (threshold is not (> 0 and < double.PositiveInfinity))
        {
            throw new FormatException($"'{text}' is not a t above 0. Both signs are tested: write 3.1.");
        }

        return threshold;
    }
}
