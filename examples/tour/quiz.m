program quiz;
vars {
    char player;
    int score;
}

void func ask(char question, char answer)
vars char guess;
{
    print(question);
    input(guess);
    if (guess == answer) then {
        print("Right!");
        score = score + 1;
    } else {
        print("No, the answer is", answer);
    }
    return;
}

main() {
    print("What is your name?");
    input(player);

    ask("Which planet is called the red planet?", "Mars");
    ask("What is the capital of Mexico?", "Mexico City");
    ask("Which animal has three hearts?", "octopus");

    print("Thanks for playing,", player, "Your score out of 3:", score);
}
end
