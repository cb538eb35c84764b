using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class SimulateCommand : ICliCommand
{
    public int Order => 90;

    public Command Build()
    {
        var folder = CommonOptions.Out("Folder for study.csv and the networks");
        var subjects =
            Parsed.Count("--subjects", "Subjects, each scanned in every condition [default: 43]", 1, InputLimits.Networks);
        var conditions = Parsed.Count("--conditions", "Conditions [default: 4]", 1, InputLimits.Networks);
        var regions = Parsed.Count("--regions", "Regions of each network [default: 90]", 3, InputLimits.Regions);
        var sites = Parsed.Count("--sites", "Sites, to which subjects are dealt in turn [default: 1]", 1, InputLimits.Networks);
        var strength = Effect("--strength-effect", "weighted cost, with every edge's rank kept");
        var topology = Effect("--topology-effect", "wiring, with weighted cost kept");
        var series = new Option<bool>("--series") { Description = "Write time series in place of matrices" };
        var bids = new Option<bool>("--bids")
        {
            Description = "Write series in XCP-D's layout, with participants.tsv: one scan a subject, and conditions as groups",
        };
        var noise = Effect("--noise-effect", "the noise of its series, with wiring kept");
        var length = Parsed.Option(
            "--length-effect", "TENTHS", "How many tenths of their time points the last condition's series lack [default: 0]",
            ParseEffect);
        var seed = CommonOptions.Seed();
        var threads = CommonOptions.Threads();
        var command = new Command("simulate", "Write a seeded study of modular correlation matrices or time series")
        {
            folder, subjects, conditions, regions, sites, strength, topology, series, bids, noise, length, seed, threads,
        };
        command.SetAction((parsed, cancellation) =>
        {
            var usual = new SimulationOptions();
            var options = new SimulationOptions
            {
                Subjects = parsed.GetValue(subjects) ?? usual.Subjects,
                Conditions = parsed.GetValue(conditions) ?? usual.Conditions,
                Regions = parsed.GetValue(regions) ?? usual.Regions,
                Sites = parsed.GetValue(sites) ?? usual.Sites,
                Seed = parsed.GetValue(seed) ?? usual.Seed,
                StrengthEffect = parsed.GetValue(strength),
                TopologyEffect = parsed.GetValue(topology),
                Series = parsed.GetValue(series),
                NoiseEffect = parsed.GetValue(noise),
                LengthEffect = parsed.GetValue(length),
            };
            var context = EventPrinter.Context(parsed, cancellation, threads);
            if (parsed.GetValue(bids))
            {
                string participants = SimulateWorkflow.Derivatives(parsed.GetValue(folder)!, options, context);
                Terminal.Line(
                    $"Simulated {options.Subjects} scans in {Wording.Count(options.Conditions, "group")}: {participants}");
                return Task.FromResult(ExitCode.Done);
            }

            string manifest = SimulateWorkflow.Run(parsed.GetValue(folder)!, options, context);
            Terminal.Line(
                $"Simulated {options.Subjects} x {options.Conditions} networks of {options.Regions} regions: {manifest}");
            return Task.FromResult(ExitCode.Done);
        });
        return command;
    }

    private static Option<double> Effect(string name, string what) => Parsed.Option(
        name,
        "SD",
        $"How far the last condition differs from the first in {what}, in standard deviations between subjects [default: 0]",
        ParseEffect);

    private static double ParseEffect(string text)
    {
        double size = OptionText.Number(text);
        if (Math.Abs(size) > SimulationOptions.MaxEffect)
        {
            throw new FormatException($"'{text}' is past the limit of {SimulationOptions.MaxEffect}.");
        }

        return size;
    }
}
