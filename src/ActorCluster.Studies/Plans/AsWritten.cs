namespace ActorCluster.Studies;

/// <summary>The checks and corrections that <c>--as-written</c> waives.</summary>
[Flags]
public enum AsWritten
{
    None = 0,

    /// <summary>So many edges share a value that region order decides the graphs.</summary>
    Ties = 1,

    /// <summary>Levels that are spelt almost alike are joined, or asked about.</summary>
    Levels = 2,

    /// <summary>A number in an interaction is centred.</summary>
    Centring = 4,

    /// <summary>Subjects or families repeat, and the model has no term for them.</summary>
    Subjects = 8,

    /// <summary>There are several sites, and the model lacks the term that they need.</summary>
    Sites = 16,

    /// <summary>A column of numbered groups is fitted as a slope, or a column of numbers as groups.</summary>
    Groups = 32,

    /// <summary>A value such as -999 looks like a code for a missing one.</summary>
    Codes = 64,

    /// <summary>A covariate seems to have another unit at one site.</summary>
    Units = 128,

    /// <summary>Two rows of the model have the same matrix.</summary>
    Duplicates = 256,

    All = Ties | Levels | Centring | Subjects | Sites | Groups | Codes | Units | Duplicates,
}

/// <summary>The words of <c>--as-written</c>.</summary>
public static class AsWrittenNames
{
    /// <summary>The single checks among these.</summary>
    public static IEnumerable<AsWritten> Each(this AsWritten checks) =>
        Enum.GetValues<AsWritten>().Where(check => int.IsPow2((int)check) && checks.HasFlag(check));

    /// <summary>Such as <c>levels,centring</c>.</summary>
    public static string Names(this AsWritten checks) => string.Join(',', checks.Each().Select(OptionNames.Of));

    /// <summary>Reads a list of checks. An empty one means all.</summary>
    /// <exception cref="FormatException">A word names no check.</exception>
    public static AsWritten Parse(string text)
    {
        string[] words = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return words.Length == 0 ? AsWritten.All : words.Select(Check).Aggregate((some, more) => some | more);
    }

    /// <summary>The option to paste in place of the one given, so that one more check is waived.</summary>
    public static string OptionWith(this AsWritten waived, AsWritten check) => $"--as-written {(waived | check).Names()}";

    private static AsWritten Check(string word) =>
        word.Equals("centering", StringComparison.OrdinalIgnoreCase) ? AsWritten.Centring : OptionNames.Parse<AsWritten>(word);
}
