using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Names a result by all that decides it, so that any later job finds it.</summary>
/// <param name="Matrix">The stored matrix's hash.</param>
/// <param name="Recipe">A hash of everything else.</param>
public readonly record struct ResultKey(string Matrix, string Recipe)
{
    /// <summary>Raise this when a change to the method alters any result, so that stored results are not reused.</summary>
    private const int MethodVersion = 1;

    internal static string RecipeOf(ImmutableArray<int> regionOrder, Weighting weighting, Measure measure)
    {
        string text = $"{MethodVersion}|{string.Join(',', regionOrder)}|{Describe(weighting)}|{Describe(measure)}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);
    }

    // Every stored property counts, so a new option cannot be forgotten. Defaults are left out, so it changes no old key.
    private static string Describe(object record) => string.Join(';',
        from property in record.GetType().GetProperties()
        let value = property.GetValue(record)
        where property.CanWrite && !(value is ValueType && value.Equals(Activator.CreateInstance(property.PropertyType)))
        orderby property.Name
        let text = value is IConvertible plain ? plain.ToString(CultureInfo.InvariantCulture) : $"({Describe(value)})"
        select $"{property.Name}={text}");
}
