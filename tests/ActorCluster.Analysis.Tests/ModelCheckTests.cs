using System.Globalization;
using System.Text.RegularExpressions;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis.Tests;

public sealed class ModelCheckTests
{
    private const int Rows = 48;

    private readonly Dictionary<string, Func<int, object>> columns = new()
    {
        ["y"] = row => Math.Sin(row * row) + (row % 2) + (0.02 * row * (row % 2)),
        ["group"] = row => row % 2 == 0 ? "control" : "patient",
        ["age"] = row => 20 + (row * 7 % 41),
    };

    [Fact]
    public void A_number_in_an_interaction_is_centred_and_said_to_be()
    {
        var centred = Prepare("group * age");

        Assert.Equal(F(Prepare("group * center(age)"), "group"), F(centred, "group"));
        Assert.Equal(["age"], Assert.IsType<NumbersCentred>(Assert.Single(centred.Remarks)).Columns.ToArray());
        Assert.Empty(Prepare("group + age").Remarks);
    }

    [Fact]
    public void Waiving_one_check_keeps_the_others()
    {
        columns["group"] = row => row == 0 ? "CONTROL" : row % 2 == 0 ? "control" : "patient";
        var model = Prepare("group * age", AsWritten.Centring);

        Assert.NotEqual(F(Prepare("group * age"), "group"), F(model, "group"), 3);
        Assert.Equal(2, model.Model.Levels("group").Count);
        Assert.Equal(AsWritten.Centring, Assert.Single(model.Remarks.OfType<WaivedCheck>()).Check);
        Assert.Equal(3, Prepare("group + age", AsWritten.Levels).Model.Levels("group").Count);
    }

    [Theory]
    [InlineData("group*log(age) + (1|age)", "group*center(log(age)) + (1|age)")]
    [InlineData("age + group : age + (age | site)", "center(age) + group : center(age) + (center(age) | site)")]
    [InlineData("group*poly(age, 2) + factor(iq)*group", "group*poly(age, 2) + factor(iq)*group")]
    public void Centring_edits_the_formula_in_place(string written, string fitted)
    {
        var formula = Formula.Parse(written);
        Assert.Equal(fitted, $"{formula.Centring(formula.Uncentred(column => column != "group"))}");
    }

    [Fact]
    public void Levels_in_another_case_take_the_spelling_of_most_rows_also_in_filters_and_references()
    {
        double clean = F(Prepare("group"), "group");
        columns["group"] = row => row % 2 == 1 ? "patient" : row < 10 ? " control" : "Control";
        var options = new ModelOptions { Model = "group", References = new Dictionary<string, string> { ["group"] = "PATIENT" } };
        var model = Prepare(options with { Where = ["group=control,patient"] });

        Assert.Equal(clean, F(model, "group"), 9);
        Assert.Equal("Control", Assert.Single(model.Remarks.OfType<JoinedLevel>()).Level);
        Assert.Equal("patient", model.Model.References["group"]);
    }

    [Theory]
    [InlineData("AA,Aa,aa")]
    [InlineData("A,a")]
    public void Levels_that_case_alone_may_tell_apart_are_asked_about(string levels)
    {
        string[] each = levels.Split(',');
        columns["gene"] = row => each[row % each.Length];

        Assert.Contains("--as-written levels", Refusal("gene"));
        Assert.Equal(each.Length, Prepare("gene", AsWritten.Levels).Model.Levels("gene").Count);
        Assert.Empty(Prepare("group").Remarks);
    }

    [Theory]
    [InlineData("control", "control.", true)]
    [InlineData("non-smoker", "non smoker", true)]
    [InlineData("AB+", "AB-", false)]
    [InlineData("v12", "v1.2", false)]
    public void A_rare_level_with_a_stray_mark_is_asked_about(string common, string rare, bool isAsked)
    {
        columns["kind"] = row => row < 2 ? rare : row % 2 == 0 ? common : "other";
        Assert.Equal(isAsked, Record.Exception(() => Prepare("kind"))?.Message.Contains(rare) ?? false);
    }

    [Theory]
    [InlineData(999, 70, 1, true)]
    [InlineData(-999, 20_000, 1500, true)]
    [InlineData(9999, 1_300_000, 9000, true)]
    [InlineData(999, 600, 11, false)]
    [InlineData(-999, -1400, 20, false)]
    public void A_code_for_missing_is_refused_only_far_from_the_other_values(int code, int least, int step, bool isRefused)
    {
        columns["score"] = row => row == 5 ? code : least + (row * step);
        var options = new ModelOptions { Model = "group + score" };

        Assert.Equal(isRefused, Record.Exception(() => Prepare(options))?.Message.Contains($"--na={code}") ?? false);
        Assert.Equal(Rows - 1, Prepare(options with { Na = [$"{code}"] }).Model.Rows.Length);
        Assert.Equal(Rows - 1, Prepare(options with { Where = [$"score!={code}"] }).Model.Rows.Length);
    }

    [Fact]
    public void A_word_among_measurements_is_refused_and_one_among_doses_is_a_level()
    {
        columns["iq"] = row => row == 3 ? "unknown" : 80 + row;
        columns["dose"] = row => row % 3 == 0 ? "placebo" : 10 * (row % 3);

        Assert.Contains("--na=unknown", Refusal("group + iq"));
        Assert.Equal(3, Prepare("dose").Model.Levels("dose").Count);
    }

    [Theory]
    [InlineData("site", "group + site", "group + factor(site)")]
    [InlineData("site", "group", "group + (1|site)")]
    [InlineData("Scan Site", "group", "group + (1|`Scan Site`)")]
    [InlineData("participant_id", "group", "group + (1|participant_id)")]
    [InlineData("family_id", "group", "group + (1|family_id)")]
    [InlineData("site,subject", "age", "age + (1|subject)")]
    public void A_refused_model_comes_with_a_formula_that_passes(string added, string written, string corrected)
    {
        foreach (string name in added.Split(','))
        {
            columns[name] = row => name == "subject" ? row / 4 : row / 8;
        }

        Assert.Equal(corrected, Pasted(Refusal(written)));
        Assert.Empty(Prepare(corrected).Remarks);
        Assert.NotEmpty(Prepare(written, AsWritten.All).Remarks.OfType<WaivedCheck>());
    }

    [Fact]
    public void One_paste_settles_sites_families_and_subjects()
    {
        columns["group"] = row => row / 2 % 2;
        columns["subject"] = row => $"s{row / 2}";
        columns["family"] = row => $"f{row / 4}";
        columns["centre"] = row => $"c{row / 16}";

        Assert.Equal("group + (1|centre) + (1|family) + (1|subject)", Pasted(Refusal("group")));
    }

    [Fact]
    public void Ids_that_each_site_numbered_get_both_formulas()
    {
        columns["site"] = row => $"c{row / 16}";
        columns["subject"] = row => row % 16 / 2;

        Assert.Contains("--model 'group + (1|site:subject)'", Refusal("group"));
        Assert.Empty(Prepare("group + (1|site:subject)").Remarks);
    }

    [Fact]
    public void A_family_history_is_no_family_and_one_site_needs_no_term()
    {
        columns["family"] = row => row % 3 == 0 ? "yes" : "no";
        columns["site"] = _ => "north";
        Assert.Empty(Prepare("group").Remarks);
    }

    [Theory]
    [InlineData("group + (1|site)", "group + site")]
    [InlineData("group", "group + site")]
    public void A_harmonised_study_needs_its_site_fixed(string written, string corrected)
    {
        columns["site"] = row => $"c{row / 16}";
        columns[Harmonization.Column] = _ => new Harmonization("site", "group");

        Assert.Equal(corrected, Pasted(Refusal(written)));
        Assert.Empty(Prepare(corrected).Remarks);
    }

    [Fact]
    public void Merged_folders_that_each_numbered_their_subjects_are_refused_and_parts_of_one_study_are_not()
    {
        columns["source"] = row => row < 25 ? "first" : "second";
        columns["subject"] = row => row / 2;
        Assert.Empty(Prepare("group + (1|subject)").Remarks);

        columns["source"] = row => row < 24 ? "first" : "second";
        columns["subject"] = row => row % 24 / 2;
        Assert.Contains("(1|source:subject)", Refusal("group + (1|subject)"));
    }

    private static string Pasted(string refusal) => Regex.Match(refusal, "Use: --model '(.*)'").Groups[1].Value;

    private static double F(StudyModel model, string term) => model.Model.Fit(model.Model.Data["y"].ToNumbers()).Test(term).F;

    private string Refusal(string formula) => Assert.Throws<ModelException>(() => Prepare(formula)).Message;

    private StudyModel Prepare(string formula, AsWritten waived = AsWritten.None) =>
        Prepare(new ModelOptions { Model = formula, AsWritten = waived });

    private StudyModel Prepare(ModelOptions options)
    {
        var rows = Enumerable.Range(0, Rows).Select(row =>
            new TableRow(row + 2, [.. columns.Values.Select(cell => Convert.ToString(cell(row), CultureInfo.InvariantCulture))]));
        return StudyModel.Of(new PlainTable("table.csv", [.. columns.Keys], [.. rows]), options with { Outcome = "y" });
    }
}
