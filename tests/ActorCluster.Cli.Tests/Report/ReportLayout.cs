namespace ActorCluster.Cli.Tests;

/// <summary>What every report must meet, whatever its folder.</summary>
internal static class ReportLayout
{
    // Slanted names lie side by side within each other's upright boxes, so they are only checked against the rest.
    private const string Faults = """
        () => [...document.querySelectorAll('.panels > svg')].flatMap(svg => {
          const frame = svg.getBoundingClientRect(), faults = [], scale = frame.width / svg.viewBox.baseVal.width;
          const texts = [...svg.querySelectorAll('text')].filter(text => text.textContent).map(text => ({
            words: text.textContent,
            box: text.getBoundingClientRect(),
            slanted: /rotate\(-40/.test(text.getAttribute('transform')),
          }));
          const shared = (a, b, low, high) => Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
          texts.forEach((a, index) => {
            const [wide, high] = [shared(a.box, frame, 'left', 'right'), shared(a.box, frame, 'top', 'bottom')];
            if (wide < a.box.width - 1 || high < a.box.height - 1) {
              faults.push(`cut off: ${a.words}`);
            }
            texts.slice(0, index)
              .filter(b => !(a.slanted && b.slanted))
              .filter(b => shared(a.box, b.box, 'left', 'right') > 1 && shared(a.box, b.box, 'top', 'bottom') > 3 * scale)
              .forEach(b => faults.push(`${a.words} overlaps ${b.words}`));
          });
          if (scale < 0.9) faults.push('too small to read');
          if (!svg.querySelector('path[class], image')) faults.push('empty');
          const hasScale = svg.querySelector('text.x') && svg.querySelector('text.y');
          if (!hasScale && !svg.querySelector('text.end, text.side')) faults.push('no scale');
          if (/NaN|Infinity/.test(svg.outerHTML.replace(/base64,[^"]*/g, ''))) faults.push('not a number');
          return faults.map(fault => `${svg.closest('figure').id}, ${svg.ariaLabel}: ${fault}`);
        })
        """;

    /// <summary>Opens every table, and gives the first row of each that does not fit.</summary>
    public static Task<string[]> CutTablesAsync(BrowserTab tab) => tab.Page.EvaluateAsync<string[]>("""
        () => {
          document.querySelectorAll('.fold').forEach(fold => fold.checked = true);
          return [...document.querySelectorAll('.table')].filter(table => table.scrollWidth > table.clientWidth + 1)
            .map(table => table.querySelector('tr').textContent);
        }
        """);

    /// <summary>Checks the page, and that figures/ holds its figures and no others. Returns the page's text.</summary>
    /// <param name="figures">Their names in order. Null takes any.</param>
    public static async Task<string> CheckAsync(Chromium chromium, string folder, string figures, int width = Chromium.Laptop)
    {
        await using var tab = await chromium.OpenAsync(HostileStudy.ReportIn(folder), width);
        await tab.ScreenshotAsync($"report-{Path.GetFileName(folder)}-{width}");
        string[] shown = await tab.Page.EvaluateAsync<string[]>(
            "[...document.querySelectorAll('figure')].map(figure => figure.id)");
        string saved = Path.Combine(folder, "figures");
        Assert.Equal(figures ?? string.Join(' ', shown), string.Join(' ', shown));
        Assert.Equal(
            shown.Order(),
            (Directory.Exists(saved) ? Directory.GetFiles(saved, "*.svg") : []).Select(Path.GetFileNameWithoutExtension).Order());
        Assert.Equal("", string.Join('\n', await tab.Page.EvaluateAsync<string[]>(Faults)));
        Assert.False(await tab.ScrollsSidewaysAsync());
        Assert.Empty(await CutTablesAsync(tab));
        Assert.Equal(0, await tab.Page.Locator("img, script, [onerror], h2 + h2, main > h2:last-child").CountAsync());
        await tab.Page.EvaluateAsync("scrollTo(0, document.body.scrollHeight / 2)");
        Assert.InRange((await tab.Page.Locator("nav").BoundingBoxAsync()).Y, 0, 200);
        tab.AssertQuiet();
        return await tab.Page.Locator("body").TextContentAsync();
    }
}
