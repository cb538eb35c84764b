using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using SkiaSharp;

namespace ActorCluster.Reports.Tests;

/// <summary>The files that go to a journal.</summary>
public sealed class PrintTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(1, 88)]
    [InlineData(2, 180)]
    public void A_figure_has_a_columns_width_at_300_dpi_in_its_own_font(int panels, double millimetres)
    {
        Save(Lines(panels, 0.5), forPrint: true);

        byte[] png = File.ReadAllBytes(folder["figures/curves.png"]);
        using var picture = SKBitmap.Decode(png);
        Assert.Equal(millimetres, picture.Width / 300.0 * 25.4, 0.1);
        Assert.Equal(11_811, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(png.AsSpan().IndexOf("pHYs"u8) + 4)));
        string pdf = File.ReadAllText(folder["figures/curves.pdf"], Encoding.Latin1);
        Assert.Equal(millimetres, Number(pdf.Split("/MediaBox [0 0 ")[1].Split(' ')[0]) / 72 * 25.4, 0.2);
        Assert.All(pdf.Split("/BaseFont ").Skip(1), font => Assert.Contains("LiberationSans", font[..30]));
        Assert.Contains("/FontFile2", pdf);
        Assert.StartsWith("Title. The caption.", File.ReadAllText(folder["figures/curves.txt"]));
        Assert.Contains("a,Panel,mean,second,1,0.5,,,", File.ReadAllLines(folder["figures/curves.csv"]));
    }

    [Fact]
    public void Files_for_print_come_on_request_and_then_follow_the_report()
    {
        Save(Lines(1, 0.5), forPrint: false);
        Assert.Equal(["curves.svg"], Files());

        Save(Lines(1, 0.5), forPrint: true);
        byte[] first = File.ReadAllBytes(folder["figures/curves.pdf"]);
        Save(Lines(1, 0.25), forPrint: false);
        Assert.Contains("a,Panel,mean,second,1,0.25,,,", File.ReadAllLines(folder["figures/curves.csv"]));
        Assert.NotEqual(first, File.ReadAllBytes(folder["figures/curves.pdf"]));
        Save(Lines(1, 0.5), forPrint: false);
        Assert.Equal(first, File.ReadAllBytes(folder["figures/curves.pdf"]));

        Save(figure: null, forPrint: false);
        Assert.Empty(Files());
    }

    [Fact]
    public void A_shortened_name_is_printed_without_its_tooltip()
    {
        byte[] Printed(string text)
        {
            using var figure = new PrintedFigure(
                $"<svg xmlns='http://www.w3.org/2000/svg' width='90' height='20'><text y='15'>{text}</text></svg>", 20);
            return figure.ToPng();
        }

        Assert.Equal(Printed("a…z"), Printed("a…z<title>a to z</title>"));
        Assert.NotEqual(Printed("a…z"), Printed("a"));
    }

    [Fact]
    public void A_users_files_of_the_same_names_stay()
    {
        string[] own = [.. "pdf png txt csv".Split(' ').Select(kind => folder.Write($"figures/curves.{kind}", "mine"))];

        Save(Lines(1, 0.5), forPrint: true);
        Save(figure: null, forPrint: true);

        Assert.All(own, file => Assert.Equal("mine", File.ReadAllText(file)));
    }

    [Fact]
    public void Every_group_differs_from_the_others_without_colour()
    {
        var marks = Colours.Groups.Select((_, index) => Mark.OfSeries("group", index, null)).ToList();

        Assert.Distinct(marks.Select(mark => mark.Dash));
        Assert.Distinct(marks.Select(mark => Shapes.Around(mark.Shape, 3)));
    }

    [Fact]
    public void A_map_of_systems_has_sharp_cells_and_marks_that_show_in_grey_on_the_darkest()
    {
        TestRow Row(string a, string b, double f, double q) =>
            new(new OutcomeKey("density"), null, "group", 40, f, 2, 37, q, q, "") { Systems = new SystemPair(a, b) };
        TestRow[] tests = [Row("A", "A", 30, 0.001), Row("A", "B", 0, 0.9), Row("B", "B", 30, 0.2)];

        Save(SystemFigures.Tests(FigureNames.SystemTests, "group", null, tests), forPrint: true);

        // The cells are 100 wide, from (52, 38), in a panel of 320 that starts 6 down.
        using var picture = SKBitmap.Decode(folder["figures/system-tests.png"]);
        double Grey(double x, double y)
        {
            var colour = picture.GetPixel((int)(x * picture.Width / 320), (int)((y + 6) * picture.Width / 320));
            return (0.3 * colour.Red) + (0.59 * colour.Green) + (0.11 * colour.Blue);
        }

        Assert.InRange(Grey(102, 88) - Grey(120, 88), 180, 255);
        Assert.Equal(Grey(120, 88), Grey(202, 188), 1.0);
        Assert.Equal(Grey(120, 88), Grey(149, 88), 1.0);
    }

    public void Dispose() => folder.Dispose();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Figure Lines(int panels, double end) => new(
        FigureNames.Curves,
        "Title",
        "The caption.",
        Enumerable.Range(0, panels).Select(_ =>
        {
            var panel = new Panel("Panel", "", Axis.Between("x", 0, 1), Axis.Between("y", 0, 1));
            panel.Line(Mark.OfSeries("mean", 1, "second"), [0, 1], [0, end]);
            return panel;
        }));

    private IEnumerable<string> Files() => Directory.GetFiles(folder["figures"]).Select(Path.GetFileName);

    private void Save(Figure figure, bool forPrint)
    {
        var page = new ReportPage(folder.Path, isSimulated: false, forPrint);
        page.Figure(figure);
        page.Save("Title", "", []);
    }
}
