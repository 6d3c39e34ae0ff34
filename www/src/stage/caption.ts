/** The sentence under the picture, and a link's note above it. */

import type { Moment } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { $, button, count, counted, onClick, setText, show } from "../widgets/dom";
import { withTerms } from "../widgets/terms";

export function storyOf({ last }: Moment): string {
  return last ? `Particle ${last.by} (shaded) ${last.story}` : "";
}

function fullStory(moment: Moment): string {
  return storyOf(moment) + (moment.retiring ? " The root in the gold ring can retire." : "");
}

export class Caption {
  /** Tells the last step. A lesson may have words of its own for that. */
  story: ((moment: Moment) => string) | null = null;
  private shown = "";
  /** The page greets whoever opens it, until they choose another run. */
  private greeting: boolean;

  constructor(
    private readonly session: Session,
    private readonly learn: () => void,
  ) {
    this.greeting = !session.setup.endless && !session.first?.embed && !session.first?.lesson;
    session.on("run", () => {
      this.greeting = false;
    });
    session.on("moment", () => this.update());
    onClick("remove-note", () => session.act((app) => app.annotate("note", "")));
  }

  private sentence(): string {
    const { moment, resting, setup } = this.session;
    if (!resting || moment.editor) return "";
    switch (moment.status) {
      case "formed":
        return `${setup.hasGoal ? "Formed" : "Nobody can act any more"}, after ${counted(moment.rounds, "round")} and ${count(moment.work)} work.`;
      case "stuck":
        return `Stuck: nobody can act, but the goal is not met (${moment.missed}).`;
      case "disconnected":
        return `Disconnected: the last step, by particle ${moment.last?.by}, cut off the particles ringed in red.`;
      case "fault":
        return moment.fault?.sentence ?? "";
      default:
        if (moment.last) return (this.story ?? fullStory)(moment);
        return setup.byHand && !moment.length ? "Nobody acts until you give a turn." : "";
    }
  }

  private update(): void {
    const { moment, hasForest } = this.session;
    setText($("stage-note-text"), moment.note);
    show($("stage-note"), moment.note !== "");
    setText($("label-key"), moment.editor ? "" : moment.labelKey.join(" · "));
    if (moment.seeking) return;
    const greets = this.greeting && moment.playing;
    const text = greets ? "Each disc is a particle that sees only its neighbours. " : this.sentence();
    if (text === this.shown) return;
    this.shown = text;
    const offer = greets ? [button("Learn how they manage", this.learn, { class: "link" })] : [];
    $("narration").replaceChildren(...(text ? withTerms(text, hasForest) : []), ...offer);
  }
}
