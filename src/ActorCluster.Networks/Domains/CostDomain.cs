using System.Globalization;

namespace ActorCluster.Networks;

/// <summary>A range of costs, or a single cost. Decimal, since in doubles 0.07 × 300 exceeds 21.</summary>
/// <param name="Low">The lowest cost, from 0.</param>
/// <param name="High">The highest cost, up to 1.</param>
public readonly record struct CostDomain(decimal Low, decimal High)
{
    /// <summary>Every cost, 0:1.</summary>
    public static CostDomain Whole { get; } = new(0, 1);

    /// <summary>Reads <c>LO:HI</c> or <c>K</c>.</summary>
    /// <exception cref="FormatException">The text is no such domain. The message gives the remedy.</exception>
    public static CostDomain Parse(string text)
    {
        var bounds = text.Split(':');
        if (bounds.Length > 2 || !TryParseCost(bounds[0], out decimal low) || !TryParseCost(bounds[^1], out decimal high))
        {
            throw new FormatException($"'{text}' is not a cost domain. Write LO:HI or a single cost, such as 0.1:0.5 or 0.2.");
        }

        if (low < 0 || high < 0 || low > 1 || high > 1)
        {
            throw new FormatException($"'{text}' lies outside 0:1. A cost is a fraction: write 10% to 50% as 0.1:0.5.");
        }

        return low <= high ? new CostDomain(low, high)
            : throw new FormatException($"The cost domain '{text}' runs backwards. Write the lower cost first.");
    }

    /// <summary>The levels that this domain covers in a network of so many pairs. There may be none.</summary>
    public LevelRange Levels(int pairs)
    {
        if (Low == High)
        {
            int level = Math.Max(1, (int)Math.Floor((Low * pairs) + 0.5m));
            return new LevelRange(level, level);
        }

        return new LevelRange(Math.Max(1, (int)Math.Ceiling(Low * pairs)), (int)Math.Floor(High * pairs));
    }

    /// <summary>The form that <see cref="Parse"/> reads.</summary>
    public override string ToString() => Low == High ? Format(Low) : $"{Format(Low)}:{Format(High)}";

    private static string Format(decimal cost) => cost.ToString("0.############################", CultureInfo.InvariantCulture);

    // Read twice to shed trailing zeros, so that 0.50 and 0.5 are written alike.
    private static bool TryParseCost(string text, out decimal cost) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out cost)
        && decimal.TryParse(Format(cost), NumberStyles.Float, CultureInfo.InvariantCulture, out cost);
}
