using System.Globalization;

namespace ActorCluster.Jobs;

/// <summary>The I-th of N consecutive slices of a study's networks, counted from 1.</summary>
public readonly record struct StudyPart(int Index, int Count)
{
    /// <exception cref="FormatException">The text is not <c>I/N</c>.</exception>
    public static StudyPart Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && index >= 1 && index <= count
            ? new StudyPart(index, count)
            : throw new FormatException($"'{text}' is not a part. Write I/N with I from 1 to N, such as 2/10.");

    /// <summary>The slice keeps the whole study's regions and levels, so that the parts merge.</summary>
    public Study Of(Study study)
    {
        long networks = study.Networks.Length;
        return study with { Networks = study.Networks[(int)(networks * (Index - 1) / Count)..(int)(networks * Index / Count)] };
    }

    public override string ToString() => $"{Index}/{Count}";
}
