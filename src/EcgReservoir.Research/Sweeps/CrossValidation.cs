using EcgReservoir.Evaluation;
using EcgReservoir.Models;
using EcgReservoir.Numerics;
using EcgReservoir.Research.Scoring;
using EcgReservoir.Research.Training;

namespace EcgReservoir.Research.Sweeps;

/// <summary>Scores settings on records that their models were not trained on. Record i belongs to fold i modulo the fold count.</summary>
internal sealed class CrossValidation(
    DetectorKind kind, IReadOnlyList<LabelledRecord> records, TrainingSignals training, int folds, TimeSpan? start)
{
    /// <summary>Hands over each trial with its gross score as soon as its last fold is done, on any thread.</summary>
    public void Run(IReadOnlyList<Trial> trials, Work work, Action<Trial, ConfusionMatrix> finished)
    {
        var matrices = new ConfusionMatrix[trials.Count * folds];
        var foldsDone = new int[trials.Count];
        work.For(matrices.Length, job =>
        {
            (int trial, int fold) = Math.DivRem(job, folds);
            matrices[job] = ScoreFold(trials[trial].Options, fold, work.Serial);
            if (Interlocked.Increment(ref foldsDone[trial]) == folds)
            {
                finished(trials[trial], ConfusionMatrix.Sum(matrices.Skip(trial * folds).Take(folds)));
            }
        });
    }

    private ConfusionMatrix ScoreFold(DetectorOptions options, int fold, Work work)
    {
        BeatDetector detector = kind.Train(options, training.Of(index => index % folds != fold), work);
        return Scorecard.Of([.. records.Where((_, index) => index % folds == fold)], work, record =>
            Ec57Scorer.Score(record, detector.Detect(record.Signal), start)).Gross;
    }
}
