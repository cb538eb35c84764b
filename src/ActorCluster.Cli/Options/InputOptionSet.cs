using System.CommandLine;
using ActorCluster.Formats;
using ActorCluster.Networks;

namespace ActorCluster.Cli;

/// <summary>The inputs of a command, and the options that say how they are read. Cost domains are left to the command.</summary>
/// <param name="readsFiles">False for a protocol, which leaves out the inputs and all that chooses among them.</param>
internal sealed class InputOptionSet(bool readsFiles = true)
{
    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Description = "Network files, folders of them, or manifests (tables with a 'file' column)",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> match = Parsed.Text("--match", "GLOB", "Which files of a folder to read, by file name");
    private readonly Option<string?> regions = Parsed.Text("--regions", "FILE",
        "Names and coordinates: a table, or a BrainNet .node file");
    private readonly Option<string?> systems = Parsed.Text("--systems", "SOURCE",
        "Each region's system: a column of --regions (color in a .node file), names (Schaefer's), or detect");
    private readonly Option<string?> variable = Parsed.Text("--variable", "NAME",
        "The variable of a MAT, NPZ or HDF5 file, a workbook's sheet, an edge list's measure, or a .netcc's matrix");

    private readonly Option<Layout?> layout = Parsed.Option<Layout?>(
        "--layout", "LAYOUT",
        "auto, matrix, timeseries, regions-by-time, edge-list, row-per-network or column-per-network [default: auto]",
        text => OptionNames.Parse<Layout>(text));

    private readonly Option<TriangleOrder?> triangle = Parsed.Option<TriangleOrder?>(
        "--triangle", "ORDER",
        "A vector's order: upper (1-2, 1-3, 1-4), lower (1-2, 1-3, 2-3), upper-diagonal or lower-diagonal "
            + "[default: by the values]",
        text => OptionNames.Parse<TriangleOrder>(text));

    private readonly Option<WeightKind?> weights = Parsed.Option(
        "--weights", "KIND", "auto, correlation, fisher-z, strength or distance [default: auto]", ParseWeights);

    private readonly Option<NegativeWeights?> negative = Parsed.Option<NegativeWeights?>(
        "--negative", "RULE", "For negative correlations: signed, absolute or drop [default: signed]",
        text => OptionNames.Parse<NegativeWeights>(text));

    private readonly Option<Symmetrize?> symmetrize = Parsed.Option<Symmetrize?>(
        "--symmetrize", "RULE", "Make a directed matrix symmetric by mean, max or min",
        text => OptionNames.Parse<Symmetrize>(text));

    private readonly Option<decimal?> maxMissing = Parsed.Option(
        "--max-missing", "FRACTION", "Drop a region that more than this fraction of networks miss [default: 0.05]",
        ParseFraction);

    private readonly Option<bool> skipBad = new("--skip-bad")
    {
        Description = "Exclude files that cannot be read, instead of stopping",
    };
    private readonly Option<FrequencyBand?> band = Parsed.Option<FrequencyBand?>("--band", "LO:HI",
        "Keep the wavelet scale nearest this band, in Hz", ParseBand);
    private readonly Option<double?> tr = Parsed.Option<double?>("--tr", "SECONDS",
        "Time between time points, for --band and events", text => Parsed.Number(text));
    private readonly Option<double?> delay = Parsed.Option<double?>("--delay", "SECONDS",
        "Shift events later by this much [default: 0]", text => Parsed.Number(text));

    public Option<string?> Participants { get; } = Parsed.Text("--participants", "FILE",
        "A table of covariates, joined by the id in each file's name");

    public Option<string?> IdColumn { get; } = Parsed.Text("--id-column", "NAME",
        "The participants' id column [default: the first]");

    public Option<bool> ByOrder { get; } = new("--by-order")
    {
        Description = "Join the participants' rows to the networks in order, not by id",
    };

    public IEnumerable<Option> All =>
        [match, Participants, IdColumn, ByOrder, layout, triangle, variable, weights, negative, symmetrize, maxMissing, skipBad,
            regions, systems, band, tr, delay];

    /// <summary>The parser takes any word that it does not know for an input.</summary>
    public static void RefuseUnknownOptions(string[] paths, ParseResult parsed)
    {
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(path)) is { } unknown)
        {
            throw new InputException($"'{unknown}' is not an option. See 'costint {parsed.CommandResult.Command.Name} --help'.");
        }
    }

    public void AddTo(Command command)
    {
        if (readsFiles)
        {
            command.Add(inputs);
        }

        foreach (var option in readsFiles ? All : All.Except([match, Participants, IdColumn, ByOrder, skipBad]))
        {
            command.Add(option);
        }
    }

    /// <param name="defaults">What stands where an option is not given, such as a protocol's.</param>
    public InputOptions Read(ParseResult parsed, InputOptions? defaults = null)
    {
        defaults ??= new InputOptions();
        string[] paths = readsFiles ? parsed.GetValue(inputs) ?? [] : [];
        RefuseUnknownOptions(paths, parsed);
        return defaults with
        {
            Inputs = [.. paths],
            Match = parsed.GetValue(match) ?? defaults.Match,
            Participants = parsed.GetValue(Participants) ?? defaults.Participants,
            IdColumn = parsed.GetValue(IdColumn) ?? defaults.IdColumn,
            ByOrder = parsed.GetValue(ByOrder) || defaults.ByOrder,
            RegionsFile = parsed.GetValue(regions) ?? defaults.RegionsFile,
            Systems = parsed.GetValue(systems) ?? defaults.Systems,
            Layout = parsed.GetValue(layout) ?? defaults.Layout,
            Triangle = parsed.GetValue(triangle) ?? defaults.Triangle,
            Variable = parsed.GetValue(variable) ?? defaults.Variable,
            Weights = parsed.GetResult(weights) is null ? defaults.Weights : parsed.GetValue(weights),
            Negative = parsed.GetValue(negative) ?? defaults.Negative,
            Symmetrize = parsed.GetValue(symmetrize) ?? defaults.Symmetrize,
            MaxMissing = parsed.GetValue(maxMissing) ?? defaults.MaxMissing,
            SkipBad = parsed.GetValue(skipBad) || defaults.SkipBad,
            Band = parsed.GetValue(band) ?? defaults.Band,
            Tr = parsed.GetValue(tr) ?? defaults.Tr,
            Delay = parsed.GetValue(delay) ?? defaults.Delay,
        };
    }

    private static WeightKind? ParseWeights(string text) =>
        text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase) ? null : OptionNames.Parse<WeightKind>(text);

    private static decimal? ParseFraction(string text)
    {
        double fraction = Parsed.Number(text);
        if (fraction is < 0 or > 1)
        {
            throw new FormatException($"'{text}' is not a fraction from 0 to 1. Write 5% as 0.05.");
        }

        return (decimal)fraction;
    }

    private static FrequencyBand ParseBand(string text)
    {
        if (Array.ConvertAll(text.Split(':'), Parsed.Number) is not [>= 0 and var low, var high] || low >= high)
        {
            throw new FormatException($"'{text}' is not a band. Write LO:HI in hertz, the lower first, such as 0.06:0.12.");
        }

        return new FrequencyBand(low, high);
    }
}
