using System.Text.Json;
using ActorCluster.Networks;

namespace ActorCluster.Studies.Tests;

/// <summary>Every row of the table is tried, so a new one is tested without being named here.</summary>
public class PlanOptionsTests
{
    private static readonly string[] Examples = ["0.1:0.2", "17", "0.3", "a=b", "beta:2,3", "yes"];

    private static readonly string[] NotOptions =
    [
        nameof(InputOptions.Inputs), nameof(InputOptions.Frame), nameof(ModelOptions.IsShared),
        nameof(AnalysisOptions.SampleLimit), nameof(AnalysisOptions.Format2Samples), nameof(AnalysisOptions.Format2Ceiling),
    ];

    [Fact]
    public void Every_property_of_a_plan_has_a_row()
    {
        Type[] parts = [typeof(InputOptions), typeof(AnalysisOptions), typeof(ModelOptions)];
        var properties = parts.SelectMany(part => part.GetProperties())
            .Where(property => property.CanWrite && !NotOptions.Contains(property.Name));

        Assert.Empty(properties.Except(PlanOptions.All.Select(option => option.Property)));
    }

    [Fact]
    public void Every_option_survives_its_own_words_and_being_stored() => Assert.All(PlanOptions.All, option =>
    {
        var plan = Changed(option);
        var typed = Plan.Default.With(option, option.Value.Parse(option.TextsIn(plan)));
        var stored = JsonSerializer.Deserialize<Plan>(Json(plan), CostintJson.Options)!;

        Assert.Equal(option.Name, plan.Words(PlanOptions.All).First());
        Assert.Equal(Json(plan), Json(typed));
        Assert.True(option.IsSameIn(plan, stored));
        Assert.False(option.IsSetIn(Plan.Default));
    });

    [Fact]
    public void Traits_decide_what_leaves_a_site_what_must_agree_and_what_is_read_again() => Assert.All(PlanOptions.All, option =>
    {
        var plan = Changed(option);
        bool isLocal = option.Traits.HasFlag(OptionTraits.Local);
        bool mustAgree = !isLocal && !option.IsOfModel && !option.Traits.HasFlag(OptionTraits.PerSite);
        bool changesMatrices = PlanOptions.Reading.Contains(option) && !option.Traits.HasFlag(OptionTraits.AfterReading);

        Assert.Equal(!isLocal, option.IsSetIn(plan.WithoutPaths()));
        Assert.Equal(mustAgree ? [option] : [], plan.Differences(Plan.Default));
        Assert.Equal(changesMatrices, plan.ReadingKey() != Plan.Default.ReadingKey());
        Assert.True(isLocal || option.Value != OptionValue.FilePath, "A file is a site's own.");
    });

    /// <summary>A protocol is known by the hash of its JSON, so a later option must not be written unless it is set.</summary>
    [Fact]
    public void A_plan_of_format_2_is_written_back_as_it_was()
    {
        const string Stored = """
            {"input":{"inputs":[],"match":null,"participants":null,"id_column":null,"regions_file":null,"layout":"auto",
            "variable":null,"weights":null,"negative":"signed","symmetrize":"none","max_missing":0.05,"skip_bad":false,
            "band":null,"tr":null,"delay":0,"costs":["0:1"],"frame":null},
            "analysis":{"metrics":["modularity"],"methods":["auto"],"prior":"uniform","nodal":false,"cutoffs":[],
            "weighted_efficiency":false,"samples":1000,"target_se":null,"seed":1,"nulls":20},
            "model":{"model":"group","term":null,"references":{},"site":null,"permutations":0,"seed":1,"where":[],"na":[],
            "outcome":null,"participants":null,"id_column":null}}
            """;
        var plan = JsonSerializer.Deserialize<Plan>(Stored, CostintJson.Options)!;

        Assert.Equal(Stored.ReplaceLineEndings(""), Json(plan));
        Assert.Equal(["--metrics", "modularity", "--model", "group"], plan.Words(PlanOptions.All));
        Assert.Equal(AdaptiveGoal.DefaultSamples, plan.Analysis.AdaptiveGoal().MostSamples);
    }

    private static string Json(Plan plan) => JsonSerializer.Serialize(plan, CostintJson.Options);

    private static Plan Changed(PlanOption option)
    {
        foreach (string text in option.Value.Choices.Concat(Examples))
        {
            try
            {
                var plan = Plan.Default.With(option, option.Value.Parse([text]));
                if (option.IsSetIn(plan))
                {
                    return plan;
                }
            }
            catch (FormatException)
            {
                // The next example may suit it.
            }
        }

        throw new InvalidOperationException($"No example suits {option.Name}. Add one.");
    }
}
