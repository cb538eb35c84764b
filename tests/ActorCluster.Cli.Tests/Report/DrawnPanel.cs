using System.Text.Json;
using Microsoft.Playwright;

namespace ActorCluster.Cli.Tests;

/// <summary>Reads a panel as a person would: where a mark lies, against the numbers printed on the axes.</summary>
internal sealed class DrawnPanel(IPage page, string figure, int index)
{
    // A named axis counts its names from 0.
    private const string Rulers = """
        const ruler = (kind, place) => {
          const ticks = [...svg.querySelectorAll('text.' + kind)].map((tick, index) =>
            [+tick.getAttribute(place), Number(tick.firstChild.data.replace('−', '-')), index]);
          if (ticks.length === 0) return at => at;
          const column = ticks.some(tick => isNaN(tick[1])) ? 2 : 1, [a, b] = [ticks[0], ticks.at(-1)];
          return at => a[column] + (at - a[0]) * (b[column] - a[column]) / (b[0] - a[0]);
        };
        const x = ruler('x', 'x'), y = ruler('y', 'y');
        """;

    private ILocator Svg => page.Locator($"#{figure} .panels > svg").Nth(index);

    /// <summary>The points of each mark of a class, in the data's units.</summary>
    public async Task<(double X, double Y)[][]> MarksAsync(string role)
    {
        var marks = await ReadAsync<double[][][]>($$"""
            return [...svg.querySelectorAll('.{{role}}')].map(mark =>
              [...mark.getAttribute('d').matchAll(/[ML]([-\d.]+) ([-\d.]+)/g)].map(point => [x(+point[1]), y(+point[2])]));
            """);
        return [.. marks.Select(mark => mark.Select(point => (point[0], point[1])).ToArray())];
    }

    /// <summary>The letters that mark the sides of a brain, from left to right.</summary>
    public Task<string[]> SidesAsync() => ReadAsync<string[]>("""
        return [...svg.querySelectorAll('.side')].sort((a, b) => a.getBBox().x - b.getBBox().x).map(side => side.textContent);
        """);

    /// <summary>Marks on a brain in MNI millimetres, as the outline's poles give them. A left hemisphere faces left.</summary>
    public async Task<(double X, double Y)[][]> OnBrainAsync(string role)
    {
        const double Front = 73, Back = -106, Vertex = 81.4;
        var outline = (await MarksAsync("outline")).SelectMany(line => line).ToList();
        double left = outline.Min(point => point.X), right = outline.Max(point => point.X);
        double top = outline.Min(point => point.Y), bottom = outline.Max(point => point.Y);
        string[] sides = await SidesAsync();
        double scale = (Front - Back) / (sides.Length == 2 ? bottom - top : right - left);
        (double, double) Place((double X, double Y) point) => sides switch
        {
            ["L"] => (Front - (scale * (point.X - left)), Vertex - (scale * (point.Y - top))),
            ["R"] => (Back + (scale * (point.X - left)), Vertex - (scale * (point.Y - top))),
            _ => (scale * (point.X - ((left + right) / 2)), Front - (scale * (point.Y - top))),
        };
        return [.. (await MarksAsync(role)).Select(mark => mark.Select(Place).ToArray())];
    }

    /// <summary>
    /// Each cell of a heat map, by looking its colour up in the colour bar. Null where the bar does not have it.
    /// </summary>
    public Task<double?[]> CellsAsync() => ReadAsync<double?[]>("""
        const colours = async role => {
          const picture = new Image();
          picture.src = svg.querySelector('image.' + role).href.baseVal;
          await picture.decode();
          const canvas = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
          canvas.drawImage(picture, 0, 0);
          return [...new Uint32Array(canvas.getImageData(0, 0, picture.width, picture.height).data.buffer)];
        };
        const bar = await colours('bar'), box = svg.querySelector('image.bar').getBBox(), z = ruler('z', 'y');
        return (await colours('cells')).map(colour =>
          bar.includes(colour) ? z(box.y + box.height * (bar.indexOf(colour) + 0.5) / bar.length) : null);
        """);

    /// <summary>Equal to within a 500th of the values' spread, which is about half a pixel.</summary>
    public static void AssertDrawn(IEnumerable<double> expected, IEnumerable<double> drawn, double? tolerance = null)
    {
        double[] values = [.. expected];
        double slack = tolerance ?? (values.Max() - values.Min()) / 500;
        Assert.NotEmpty(values);
        Assert.Equal(values, drawn, (a, b) => Math.Abs(a - b) <= slack);
    }

    private async Task<T> ReadAsync<T>(string script) => JsonSerializer.Deserialize<T>(
        await Svg.EvaluateAsync<string>($"async svg => JSON.stringify(await (async () => {{ {Rulers} {script} }})())"));
}
