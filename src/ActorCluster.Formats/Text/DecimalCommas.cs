using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>Numbers as much of the world types them: a comma for the point, and a true minus sign.</summary>
internal static class DecimalCommas
{
    /// <summary>Whether the cell is a number whose comma cannot be one that groups thousands.</summary>
    public static bool Proves(string cell) =>
        cell.Contains(',') && Plain(cell, decimalComma: true) != cell && !MayGroupThousands(cell);

    /// <summary>The cell with a point and a hyphen if that makes it a number, else as it was.</summary>
    public static string Plain(string cell, bool decimalComma)
    {
        string plain = (decimalComma ? cell.Replace(',', '.') : cell).Replace('\u2212', '-');
        return (object)plain != cell && char.IsAsciiDigit(plain[^1])
            && double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? plain : cell;
    }

    private static bool MayGroupThousands(string cell) =>
        cell.TrimStart('-', '+', '\u2212').Split(',') is [{ Length: >= 1 and <= 3 } whole, { Length: 3 } rest]
        && whole[0] != '0' && rest.All(char.IsAsciiDigit);
}
