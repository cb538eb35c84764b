using System.Globalization;

namespace ActorCluster.Results;

/// <summary>The leading apostrophe that keeps a spreadsheet from running a text cell as a formula.</summary>
internal static class SpreadsheetGuard
{
    /// <summary>Text that only looks guarded is guarded again, so that <see cref="Remove"/> always gives it back.</summary>
    public static bool IsNeeded(ReadOnlySpan<char> text) => StartsFormula(text) && !IsNumber(text);

    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> cell) =>
        cell is ['\'', ..] && StartsFormula(cell) ? cell[1..] : cell;

    private static bool StartsFormula(ReadOnlySpan<char> text) => text.TrimStart('\'') is ['=' or '+' or '-' or '@', ..];

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value);
}
