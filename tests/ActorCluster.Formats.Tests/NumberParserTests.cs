using System.Globalization;
using System.Text;

namespace ActorCluster.Formats.Tests;

public sealed class NumberParserTests
{
    [Fact]
    public void Any_number_has_the_bits_that_the_runtime_gives_it()
    {
        var random = new Random(1);
        string[] formats = ["R", "e18", "E7", "F3", "F10", "F19", "F25", "G16"];
        for (int i = 0; i < 200_000; i++)
        {
            double value = (random.NextDouble() - 0.5) * Math.Pow(10,
                random.Next(i % 9 == 0 ? -320 : -12, i % 9 == 0 ? 308 : 12));
            SameAsRuntime(value.ToString(formats[i % formats.Length], CultureInfo.InvariantCulture));
            SameAsRuntime($"{random.NextInt64()}{random.Next(10)}e-{random.Next(30)}");
        }
    }

    [Fact]
    public void Numbers_at_and_beside_halfway_round_correctly()
    {
        var random = new Random(2);
        for (int i = 0; i < 30_000; i++)
        {
            long whole = (1L << 52) + random.NextInt64(1L << 52);
            Assert.All(new[] { $"{whole}.5", $"{whole}.499", $"{whole}.501", $"{whole / 2}.25", $"{(2 * whole) + 1}" },
                SameAsRuntime);
        }
    }

    [Theory]
    [InlineData("+1.5", 1.5)]
    [InlineData(".5", 0.5)]
    [InlineData("5.", 5)]
    [InlineData("\u22121,25E+1", -12.5)]
    [InlineData("\u00A02\u00A0", 2)]
    [InlineData("-INF", double.NegativeInfinity)]
    [InlineData("Infinity", double.PositiveInfinity)]
    public void Numbers_are_read_as_people_type_them(string cell, double expected) =>
        Assert.Equal((CellKind.Number, expected), Read(cell));

    [Theory]
    [InlineData("nan -NaN NA na n/a N/A #N/A", true)]
    [InlineData("- . 1e 1e+ e5 1.2.3 1,234.5 --1 0x10 5% 1_000 #DIV/0!", false)]
    public void Other_cells_are_missing_or_words(string cells, bool missing) =>
        Assert.All(cells.Split(' '), cell => Assert.Equal(missing ? CellKind.Missing : CellKind.Word, Read(cell).Kind));

    private static (CellKind Kind, double Value) Read(string cell)
    {
        var marks = DecimalMarks.None;
        return (NumberParser.Read(Encoding.UTF8.GetBytes(cell), out double value, ref marks), value);
    }

    private static void SameAsRuntime(string text)
    {
        if (BitConverter.DoubleToInt64Bits(Read(text).Value) != BitConverter.DoubleToInt64Bits(
            double.Parse(text, CultureInfo.InvariantCulture)))
        {
            Assert.Fail($"{text} was read as {Read(text).Value}.");
        }
    }
}
