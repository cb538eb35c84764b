using System.CommandLine;
using ActorCluster.Networks;

namespace ActorCluster.Cli;

internal sealed class EdgesCommand : ICliCommand
{
    public int Order => 50;

    public Command Build()
    {
        var (input, model) = (new InputOptionSet(), new ModelOptionSet(modelOnly: true));
        var (output, threads) = (CommonOptions.Out("The folder for the results"), CommonOptions.Threads());
        var (minPresence, protocol) = (CommonOptions.MinPresence(), CommonOptions.Protocol());
        var permutations = Parsed.Count(
            "--permutations", "Correct for all edges: by the highest, by components and by TFNBS",
            1, ModelOptions.MostPermutations);
        var threshold = Parsed.Option<double?>(
            "--threshold", "T", "The |t| or √F that the edges of a component must pass [default: 3.1]", Height);
        var costs = Parsed.Option<CostDomain?>(
            "--costs", "LO:HI", "Test each edge's presence over these costs, in place of its weight", Domain);
        var (seed, server) = (CommonOptions.Seed(), new ServerOptionSet());
        var command = new Command("edges", "Fit a model to every edge: statistical parametric networks.") { output };
        model.AddTo(command);
        Array.ForEach<Option>([minPresence, costs, permutations, threshold, seed, protocol], command.Add);
        input.AddTo(command);
        command.Add(threads);
        server.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            if (parsed.GetValue(threshold) is not null && parsed.GetValue(permutations) is null)
            {
                throw new InputException("--threshold is for components, which need permutations. Add --permutations 5000.");
            }

            if (parsed.GetValue(costs) is not null && parsed.GetValue(minPresence) is not null)
            {
                throw new InputException("With --costs, presence is what is tested. Leave out --min-presence.");
            }

            var agreed = parsed.GetValue(protocol) is { } path ? Protocol.Read(path) : null;
            var reading = input.Read(parsed, agreed?.Input);
            agreed?.Enforce(reading, agreed.Analysis);
            var fitted = Agreement.Follow(agreed?.ToAgreement(), model.ReadForProtocol(parsed))! with
            {
                Site = null,
                Permutations = parsed.GetValue(permutations) ?? 0,
                Seed = parsed.GetValue(seed) ?? 1,
            };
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

    private static double? Height(string text)
    {
        double height = Parsed.Number(text);
        if (height is not (> 0 and < double.PositiveInfinity))
        {
            throw new FormatException($"'{text}' is not a t above 0. Both signs are tested: write 3.1.");
        }

        return height;
    }
}
