;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MG's modes.  Each is a keymap that is searched before that of fundamental mode.

(defstylevariable *mg-fill-column* 70 :fixnum
  "How wide filled lines may be.")

(let ((style (style-of 'mg)))
  (send style :add-mode 'fundamental-mode "fundamental" (send style :comtab)))

(defun mg-read-mode (prompt)
  (first (cdr (completing-read prompt (loop for entry in (send *style* :modes) collect (cons (second entry) entry))))))

(defstylecom mg-set-default-mode () "Toggles whether new buffers start in a mode." (km)
  (let ((mode (mg-read-mode "Set Default Mode:")))
    (when (memq mode '(fundamental-mode dired-mode))
      (barf "That mode cannot be added to a buffer."))
    (setq *mg-default-modes* (append (and (toggled (memq mode *mg-default-modes*)) (list mode))
                                     (remq mode *mg-default-modes*))))
  dis-none)

(share-mode 'mg 'overwrite-mode "overwrite")

(share-commands mg
  ("overwrite-mode" com-overwrite-mode))

;;; No tabs

(defstylemode mg-notab-mode "notab" "Tab inserts spaces, and tabs in the text show as ^I.")

(defun show-tabs (interval on-p)
  (unless (eq on-p (send interval :get 'shows-tabs-p))
    (send interval :putprop on-p 'shows-tabs-p)
    (send interval :set-attributes (send interval :attributes))))

(defmethod (mg-style :after :use-variables) (interval)
  (show-tabs interval (and (mode-on-p 'mg-notab-mode interval) t)))

(defmethod (mg-style :abandoned) ()
  (dolist (buffer *zmacs-buffer-list*)
    (show-tabs buffer nil)))

(defstylecom mg-no-tab-mode () "Toggles notab mode, in which Tab inserts spaces." (km)
  (toggle-mode 'mg-notab-mode))

(defstylecom mg-space-to-tabstop ("notab: Tab") "Inserts spaces up to the next tab stop." ()
  (insert-moving (point) (repeated #\space (if (zerop *numeric-arg*) 0 (- (* 8 *numeric-arg*) (mod (point-column) 8)))))
  dis-text)

;;; Filling

(defstylemode mg-fill-mode "fill" "Space breaks a line that has passed the fill column.")

(defstylecom mg-auto-fill-mode () "Toggles fill mode, in which Space breaks a line that has grown too long." (km)
  (toggle-mode 'mg-fill-mode))

(defstylecom mg-insert-with-wrap ("fill: Space") "Inserts the key typed, and breaks the line if it is too long." ()
  (type-character (unshifted *last-command-char*))
  (wrap-line *mg-fill-column*))

(defstylecom mg-fill-paragraph ("M-Q") "Fills this paragraph, and moves to its end." ()
  (move-point (fill-this-paragraph *mg-fill-column*))
  dis-text)

(defstylecom mg-set-fill-column ("C-X F") "Sets the right margin to the argument, or to the column of point." (km)
  (typein-line "Fill column set to ~D" (setq *mg-fill-column* (column-argument)))
  dis-none)

;;; Indenting

(defstylemode mg-indent-mode "indent" "Return indents the new line.")

(defstylecom mg-auto-indent-mode () "Toggles indent mode, in which Return indents the new line as the last one is." (km)
  (toggle-mode 'mg-indent-mode))

(bind-style-keys mg
  ("newline-and-indent" "indent: Return"))

;;; Blinking

(defconst mg-blink-time 30 "How many sixtieths of a second the cursor stays at the opening delimiter.")

(defstylemode mg-blink-mode "blink" "A closing parenthesis shows the one that it matches.")

(defstylecom mg-blink-matching-paren () "Toggles blink mode, in which a closing parenthesis shows its partner." (km)
  (toggle-mode 'mg-blink-mode))

(defun mg-opening-delimiter (bp)
  (if (eql (nth-value 1 (bracket-partner (bp-char bp))) -1)
      (matching-bracket bp)
    (let ((*alphabetic-case-affects-search* t))
      (search-text bp (bp-char bp) t))))

(defstylecom mg-blink-matching-paren-hack ("blink: )")
  "Inserts the key typed, and shows the delimiter that it closes." ()
  (type-character (unshifted *last-command-char*))
  (when (plusp *numeric-arg*)
    (let ((opening (mg-opening-delimiter (forward-char (point) -1))))
      (if opening (show-opening-bracket opening mg-blink-time) (beep))))
  dis-text)

;;; Keymaps

(defun mg-local-keymap ()
  (send *style* :mode-comtab (or (first (active-modes *interval*)) 'fundamental-mode)))

(defun mg-read-keys (prompt)
  (nth-value 1 (read-keys-answer prompt)))

(defun mg-set-key (keymap prompt)
  (let ((keys (mg-read-keys prompt)))
    (bind-keys keymap keys (read-style-command (format nil "~A~A to command:" prompt (style-keys-string keys)))))
  dis-none)

(defun mg-unset-key (keymap prompt)
  "In a mode's keymap the key then means what it does in fundamental mode."
  (bind-keys keymap (mg-read-keys prompt) (and (eq keymap (send *style* :comtab)) :undefined))
  dis-none)

(defstylecom mg-global-set-key () "Connects keys to a command, in fundamental mode's keymap." (km)
  (mg-set-key (send *style* :comtab) "Global set key: "))

(defstylecom mg-global-unset-key () "Takes keys out of fundamental mode's keymap." (km)
  (mg-unset-key (send *style* :comtab) "Global unset key: "))

(defstylecom mg-local-set-key () "Connects keys to a command, in the keymap of this buffer's last mode." (km)
  (mg-set-key (mg-local-keymap) "Local set key: "))

(defstylecom mg-local-unset-key () "Takes keys out of the keymap of this buffer's last mode." (km)
  (mg-unset-key (mg-local-keymap) "Local unset key: "))

(defstylecom mg-define-key () "Connects keys to a command, in the keymap of the mode that you name." (km)
  (mg-set-key (send *style* :mode-comtab (mg-read-mode "Define key map:")) "Define key: "))
